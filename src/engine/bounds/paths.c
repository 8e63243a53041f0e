#include "engine/bounds/paths.h"

#include "engine/bounds/support.h"

enum {
    WIDTH = 2,
    LINKS_BETWEEN_CHECKS = 1 << 17
};

typedef struct {
    guint64 words[WIDTH];
} Weight;

/* An event in which a path has been found; each of its components in turn is the first to fail. */
typedef struct {
    Weight weight;     /* with the components before `next` working */
    guint first, next; /* in the stack of paths */
} Event;

typedef struct {
    const NrProblem *problem;
    NrArithmetic arithmetic;
    Weight *chances; /* for each component, of being up and then of being down */
    guint8 *decisions;
    NrSupportSearch *search;
    GArray *events, *paths;
    Weight one, cut, met;
    double threshold, skipped, operations;
    gsize links_visited;
} Enumeration;

static NrWeights view(Weight *weight)
{
    return (NrWeights){weight->words, WIDTH, NULL};
}

static Weight times_chance(Enumeration *enumeration, Weight weight, guint component, gboolean down)
{
    Weight product = {{0}};
    Weight *chance = &enumeration->chances[2 * (gsize)component + (down ? 1 : 0)];
    enumeration->arithmetic.add_product(view(&product), view(&weight), view(chance), 1);
    enumeration->operations += 2;
    return product;
}

static void set_chances(Enumeration *enumeration)
{
    const NrArithmetic *arithmetic = &enumeration->arithmetic;
    mpz_t up;
    mpz_init_set_ui(up, 1);
    arithmetic->set(enumeration->one.words, WIDTH, up, up);
    for (gsize component = 0; component < enumeration->problem->n_components; component++) {
        mpq_srcptr fail = enumeration->problem->fail[component];
        mpz_sub(up, mpq_denref(fail), mpq_numref(fail));
        arithmetic->set(enumeration->chances[2 * component].words, WIDTH, up, mpq_denref(fail));
        arithmetic->set(enumeration->chances[2 * component + 1].words, WIDTH, mpq_numref(fail),
                        mpq_denref(fail));
    }
    mpz_clear(up);
}

/* Takes up the event that the decisions describe. */
static void enter(Enumeration *enumeration, Weight weight)
{
    GArray *paths = enumeration->paths;
    Event event = {weight, paths->len, paths->len};
    double size = nr_weight_size(weight.words, 0);
    if (size < enumeration->threshold) {
        enumeration->skipped += size;
        return;
    }
    enumeration->links_visited += enumeration->problem->n_links;
    if (!nr_support_find(enumeration->search, enumeration->decisions, paths)) {
        enumeration->arithmetic.add(view(&enumeration->cut), view(&weight), 1);
        return;
    }
    for (guint i = event.first; i < paths->len; i++)
        enumeration->decisions[g_array_index(paths, guint, i)] = NR_UNDECIDED;
    g_array_append_val(enumeration->events, event);
}

static void advance(Enumeration *enumeration)
{
    GArray *paths = enumeration->paths;
    Event *event = &g_array_index(enumeration->events, Event, enumeration->events->len - 1);
    if (event->next == paths->len) {
        enumeration->arithmetic.add(view(&enumeration->met), view(&event->weight), 1);
        for (guint i = event->first; i < paths->len; i++)
            enumeration->decisions[g_array_index(paths, guint, i)] = NR_UNDECIDED;
        g_array_set_size(paths, event->first);
        g_array_set_size(enumeration->events, enumeration->events->len - 1);
        return;
    }
    if (event->next > event->first)
        enumeration->decisions[g_array_index(paths, guint, event->next - 1)] = NR_DECIDED_UP;
    guint component = g_array_index(paths, guint, event->next++);
    enumeration->decisions[component] = NR_DECIDED_DOWN;
    Weight failing = times_chance(enumeration, event->weight, component, TRUE);
    event->weight = times_chance(enumeration, event->weight, component, FALSE);
    enter(enumeration, failing);
}

gboolean nr_paths_pass(gpointer data, NrRun *run, double threshold, NrPassResult *pass_result,
                       GError **error)
{
    const NrProblem *problem = data;
    g_autofree Weight *chances = g_new(Weight, 2 * (gsize)problem->n_components);
    g_autofree guint8 *decisions = g_new0(guint8, problem->n_components);
    g_autoptr(NrSupportSearch) search = nr_support_search_new(problem);
    g_autoptr(GArray) events = g_array_new(FALSE, FALSE, sizeof(Event));
    g_autoptr(GArray) paths = g_array_new(FALSE, FALSE, sizeof(guint));
    Enumeration enumeration = {problem, nr_arithmetic_double(), chances, decisions, search, events,
                               paths,   .threshold = threshold};
    set_chances(&enumeration);
    for (enter(&enumeration, enumeration.one); events->len > 0; advance(&enumeration)) {
        if (enumeration.links_visited < LINKS_BETWEEN_CHECKS)
            continue;
        enumeration.links_visited = 0;
        nr_run_progress(run, "tightening", -1);
        if (!nr_run_check(run, error))
            return FALSE;
    }
    g_auto(NrScaled) cut = nr_scaled_of(&enumeration.arithmetic, enumeration.cut.words, WIDTH);
    g_auto(NrScaled) met = nr_scaled_of(&enumeration.arithmetic, enumeration.met.words, WIDTH);
    nr_scaled_to_fraction(&cut, pass_result->cut);
    nr_scaled_to_fraction(&met, pass_result->met);
    nr_pass_result_record(pass_result, &enumeration.arithmetic, threshold, enumeration.skipped,
                          enumeration.operations + 1);
    return TRUE;
}
