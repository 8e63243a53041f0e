/* Sum of disjoint products over the minimal cuts.
 *
 * "Some cut is down" is rewritten as a sum of products that exclude each other, so that their
 * probabilities just add up. Written out, such a sum soon has far more products than there are
 * cuts. Here it is kept factored, as in Rauzy (1993): cuts that begin alike are made disjoint
 * together, and a tail that many products share is stored and evaluated once. Components in series
 * or in parallel have been joined before, and so are inverted at once. The time is linear in the
 * cuts and in the stored tails, whose number is exponential in the width of the network. */
#include "engine/circuit.h"
#include "engine/cut_engines.h"
#include "engine/sdp/node_events.h"
#include "engine/set_list.h"
#include "graph/adjacency.h"

#include <netrel/error.h>

enum {
    MAX_CUTS = 1 << 22,
    WORK_PER_CUT = 600,
    WORK_PER_SUM = 120
};

static const double max_work = 3e10;

/* Gives each component a place, sweeping from the source so that few nodes are open at a time. */
static void order_components(const NrProblem *problem, guint *places, guint *components)
{
    g_auto(NrAdjacency) at = nr_adjacency_make(problem, NR_LINKS_AT);
    g_autofree guint8 *visited = g_new0(guint8, problem->n_nodes);
    g_autofree guint *nodes = g_new(guint, problem->n_nodes);
    g_autofree guint8 *is_placed = g_new0(guint8, problem->n_components + 1);
    guint n_nodes = nr_adjacency_walk(&at, problem->sources[0], visited, nodes);
    guint count = 0;
    for (guint i = 0; i < n_nodes; i++)
        NR_FOR_STEPS (step, &at, nodes[i]) {
            const NrLink *link = &problem->links[step->link];
            for (guint need = 0; need < link->n_needs; need++) {
                guint component = nr_link_needs(problem, link)[need];
                if (is_placed[component])
                    continue;
                is_placed[component] = TRUE;
                places[component] = count;
                components[count++] = component;
            }
        }
}

/* Cuts that begin alike come together, and among them those that go on later come first. */
static int by_beginning(gconstpointer a, gconstpointer b, gpointer list)
{
    const guint64 *first = a;
    const guint64 *second = b;
    for (guint i = 0; i < ((const NrSetList *)list)->n_words; i++)
        if (first[i] != second[i])
            return first[i] & nr_bit(nr_lowest_bit(first[i] ^ second[i])) ? 1 : -1;
    return 0;
}

/* SUMS[I] is the union of the rests of the cuts so far that begin with the first I of PLACES. Folds
 * those from LENGTH down to KEPT into the ones before. */
static void fold(NrProducts *products, const guint *places, guint *sums, guint length, guint kept)
{
    for (guint i = length; i-- > kept;)
        sums[i] = nr_products_split(products, places[i], sums[i],
                                    nr_products_unite(products, sums[i], sums[i + 1]));
}

static guint unite_cuts(NrProducts *products, const NrSetList *cuts, guint n_places)
{
    g_autofree guint *places = g_new0(guint, n_places + 1);
    g_autofree guint *next = g_new0(guint, n_places + 1);
    g_autofree guint *sums = g_new0(guint, n_places + 1);
    guint length = 0;
    for (guint i = 0; i < cuts->count; i++) {
        guint order = nr_bits_list(nr_set_list_get(cuts, i), cuts->n_words, next);
        guint common = 0;
        while (common < MIN(length, order) && places[common] == next[common])
            common++;
        fold(products, places, sums, length, common);
        for (length = common; length < order; length++) {
            places[length] = next[length];
            sums[length + 1] = NR_SUM_NEVER;
        }
        sums[length] = NR_SUM_ALWAYS;
        products->meter->fraction = (double)i / cuts->count;
        if (products->meter->error || !nr_meter_spend(products->meter, WORK_PER_CUT / 4))
            break;
    }
    fold(products, places, sums, length, 0);
    products->meter->fraction = -1;
    return sums[0];
}

/* The sums that the whole is made of, renumbered in the same order; the whole is the last. */
static GArray *keep_used(const NrProducts *products, guint whole)
{
    GArray *sums = g_array_new(FALSE, FALSE, sizeof(NrSum));
    g_autofree guint *index_of = g_new0(guint, whole + 2);
    index_of[whole] = TRUE;
    for (guint i = whole; i > NR_SUM_ALWAYS; i--)
        if (index_of[i])
            index_of[products->sums[i].up] = index_of[products->sums[i].down] = TRUE;
    for (guint i = 0; i <= whole; i++)
        if (i <= NR_SUM_ALWAYS || index_of[i]) {
            NrSum sum = products->sums[i];
            index_of[i] = sums->len;
            sum.up = index_of[sum.up];
            sum.down = index_of[sum.down];
            g_array_append_val(sums, sum);
        }
    return sums;
}

/* Every probability is a numerator over the core's denominator. */
typedef struct {
    const NrCircuitCore *core;
    const GArray *sums;
    const guint *components; /* by place */
    mpz_t *chances;          /* of each sum */
    mpz_t rise;
    guint64 work; /* for a sum */
} Valuation;

/* Sets `rise` to the derivative of the sum's numerator by that of its first component. */
static mpq_srcptr find_rise(Valuation *valuation, const NrSum *sum)
{
    mpq_srcptr fail = valuation->core->problem->fail[valuation->components[sum->place]];
    mpz_sub(valuation->rise, valuation->chances[sum->down], valuation->chances[sum->up]);
    mpz_divexact(valuation->rise, valuation->rise, mpq_denref(fail));
    return fail;
}

static gboolean find_chances(Valuation *valuation)
{
    mpz_t *chances = valuation->chances;
    mpz_set(chances[NR_SUM_ALWAYS], valuation->core->denominator);
    for (guint i = NR_SUM_ALWAYS + 1; i < valuation->sums->len; i++) {
        const NrSum *sum = &g_array_index(valuation->sums, NrSum, i);
        mpq_srcptr fail = find_rise(valuation, sum);
        mpz_mul(valuation->rise, valuation->rise, mpq_numref(fail));
        mpz_add(chances[i], chances[sum->up], valuation->rise);
        if (!nr_meter_spend(valuation->core->meter, valuation->work))
            return FALSE;
    }
    mpz_set(valuation->core->down, chances[valuation->sums->len - 1]);
    return TRUE;
}

/* The backward pass. A sum's weight is the probability of the beginnings that lead to it. */
static gboolean find_slopes(Valuation *valuation)
{
    const NrCircuitCore *core = valuation->core;
    guint count = valuation->sums->len;
    mpz_t *weights = nr_integers_new(count);
    mpz_set(weights[count - 1], core->denominator);
    gboolean go_on = TRUE;
    for (guint i = count - 1; go_on && i > NR_SUM_ALWAYS; i--) {
        const NrSum *sum = &g_array_index(valuation->sums, NrSum, i);
        mpq_srcptr fail = find_rise(valuation, sum);
        mpz_addmul(core->slopes[valuation->components[sum->place]], weights[i], valuation->rise);
        mpz_ptr share = valuation->rise;
        mpz_divexact(share, weights[i], mpq_denref(fail));
        mpz_mul(share, share, mpq_numref(fail));
        mpz_add(weights[sum->down], weights[sum->down], share);
        mpz_sub(share, weights[i], share);
        mpz_add(weights[sum->up], weights[sum->up], share);
        go_on = nr_meter_spend(core->meter, 4 * valuation->work);
    }
    for (guint i = 0; go_on && i < core->problem->n_components; i++)
        mpz_divexact(core->slopes[i], core->slopes[i], core->denominator);
    nr_integers_free(weights, count);
    return go_on;
}

static gboolean evaluate_sums(const NrCircuitCore *core, const GArray *sums,
                              const guint *components)
{
    gsize size = sums->len * (sizeof(NrSum) + nr_integer_size(core->denominator));
    size *= core->slopes ? 2 : 1;
    gsize limbs = mpz_size(core->denominator);
    guint64 work = WORK_PER_SUM + limbs * (6 + limbs / MAX(1, core->problem->n_components));
    if (!nr_meter_afford(core->meter, (double)work * sums->len) ||
        !nr_meter_reserve(core->meter, size))
        return FALSE;
    Valuation valuation = {core, sums, components, nr_integers_new(sums->len + 1), .work = work};
    mpz_init(valuation.rise);
    gboolean go_on = find_chances(&valuation) && (!core->slopes || find_slopes(&valuation));
    mpz_clear(valuation.rise);
    nr_integers_free(valuation.chances, sums->len + 1);
    nr_meter_release(core->meter, size);
    return go_on;
}

static guint list_and_unite(NrProducts *products, const NrProblem *problem, const guint *places)
{
    NrMeter *meter = products->meter;
    g_auto(NrSetList) cuts = nr_set_list_make(problem->n_components, meter);
    double affordable = (meter->budget - (double)meter->spent) / WORK_PER_CUT;
    if (!nr_set_list_add_cuts(&cuts, problem, places, MIN(affordable, MAX_CUTS)))
        return NR_SUM_NEVER;
    nr_set_list_sort(&cuts, by_beginning);
    return unite_cuts(products, &cuts, problem->n_components);
}

typedef guint (*Way)(NrProducts *products, const NrProblem *problem, const guint *places);

/* Tries WAY for at most WORK, after one that was too slow. NULL when the meter has an error. */
static GArray *try_way(const NrCircuitCore *core, const guint *places, Way way, double work)
{
    NrMeter *meter = core->meter;
    if (meter->error && meter->error->code != NETREL_ERROR_TOO_LARGE)
        return NULL;
    g_clear_error(&meter->error);
    double budget = meter->budget;
    meter->budget = MIN(budget, (double)meter->spent + work);
    g_autoptr(NrProducts) products = nr_products_new(core->problem->n_components, meter);
    guint whole = nr_meter_check(meter) ? way(products, core->problem, places) : NR_SUM_NEVER;
    meter->budget = budget;
    return meter->error ? NULL : keep_used(products, whole);
}

/* Passing the cuts on is far the better way for voters fed by arcs, and slow round cycles. */
static GArray *make_sums(const NrCircuitCore *core, const guint *places)
{
    if (!nr_problem_has_quorums(core->problem))
        return try_way(core, places, list_and_unite, max_work / 4);
    gboolean has_arcs = nr_problem_has_arcs(core->problem);
    GArray *sums = try_way(core, places, nr_products_pass_on, max_work / (has_arcs ? 60 : 600));
    if (!sums)
        sums = try_way(core, places, list_and_unite, has_arcs ? max_work / 2 : max_work);
    return sums || !has_arcs ? sums : try_way(core, places, nr_products_pass_on, max_work);
}

static gboolean solve(const NrCircuitCore *core)
{
    g_autofree guint *places = g_new0(guint, core->problem->n_components + 1);
    g_autofree guint *components = g_new0(guint, core->problem->n_components + 1);
    order_components(core->problem, places, components);
    g_autoptr(GArray) sums = make_sums(core, places);
    return sums && evaluate_sums(core, sums, components);
}

static NrMeter start_meter(NrRun *run, double effort)
{
    return nr_engine_meter(run, "summing disjoint products", effort, max_work,
                           "the sum of disjoint products would take too long");
}

gboolean nr_sdp_evaluate(const NrProblem *problem, NrRun *run, double effort, mpq_ptr unreliability,
                         GError **error)
{
    NrMeter meter = start_meter(run, effort);
    nr_circuit_evaluate(problem, &meter, solve, NULL, unreliability);
    return nr_meter_finish(&meter, error);
}

NrGradient *nr_sdp_gradient(const NrProblem *problem, NrRun *run, double effort, GError **error)
{
    NrMeter meter = start_meter(run, effort);
    NrGradient *gradient = nr_circuit_gradient(problem, &meter, solve);
    nr_meter_finish(&meter, error);
    return gradient;
}
