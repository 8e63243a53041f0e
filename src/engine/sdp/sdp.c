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
            for (guint need = 0; need < link->n_components; need++) {
                guint component = nr_link_components(problem, link)[need];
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
static void fold(NrBdd *bdd, const guint *places, guint *sums, guint length, guint kept)
{
    for (guint i = length; i-- > kept;)
        sums[i] = nr_bdd_node(bdd, places[i], sums[i], nr_bdd_or(bdd, sums[i], sums[i + 1]));
}

static guint unite_cuts(NrBdd *bdd, const NrSetList *cuts, guint n_places)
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
        fold(bdd, places, sums, length, common);
        for (length = common; length < order; length++) {
            places[length] = next[length];
            sums[length + 1] = NR_BDD_FALSE;
        }
        sums[length] = NR_BDD_TRUE;
        bdd->budget->fraction = (double)i / cuts->count;
        if (bdd->budget->error || !nr_work_budget_spend(bdd->budget, WORK_PER_CUT / 4))
            break;
    }
    fold(bdd, places, sums, length, 0);
    bdd->budget->fraction = -1;
    return sums[0];
}

/* The sums that the whole is made of, renumbered in the same order; the whole is the last. */
static GArray *keep_used(const NrBdd *bdd, guint whole)
{
    GArray *sums = g_array_new(FALSE, FALSE, sizeof(NrBddNode));
    g_autofree guint *index_of = g_new0(guint, whole + 2);
    index_of[whole] = TRUE;
    for (guint i = whole; i > NR_BDD_TRUE; i--)
        if (index_of[i])
            index_of[bdd->sums[i].up] = index_of[bdd->sums[i].down] = TRUE;
    for (guint i = 0; i <= whole; i++)
        if (i <= NR_BDD_TRUE || index_of[i]) {
            NrBddNode sum = bdd->sums[i];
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
static mpq_srcptr find_rise(Valuation *valuation, const NrBddNode *sum)
{
    mpq_srcptr fail = valuation->core->problem->fail[valuation->components[sum->place]];
    mpz_sub(valuation->rise, valuation->chances[sum->down], valuation->chances[sum->up]);
    mpz_divexact(valuation->rise, valuation->rise, mpq_denref(fail));
    return fail;
}

static gboolean find_chances(Valuation *valuation)
{
    mpz_t *chances = valuation->chances;
    mpz_set(chances[NR_BDD_TRUE], valuation->core->denominator);
    for (guint i = NR_BDD_TRUE + 1; i < valuation->sums->len; i++) {
        const NrBddNode *sum = &g_array_index(valuation->sums, NrBddNode, i);
        mpq_srcptr fail = find_rise(valuation, sum);
        mpz_mul(valuation->rise, valuation->rise, mpq_numref(fail));
        mpz_add(chances[i], chances[sum->up], valuation->rise);
        if (!nr_work_budget_spend(valuation->core->budget, valuation->work))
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
    for (guint i = count - 1; go_on && i > NR_BDD_TRUE; i--) {
        const NrBddNode *sum = &g_array_index(valuation->sums, NrBddNode, i);
        mpq_srcptr fail = find_rise(valuation, sum);
        mpz_addmul(core->slopes[valuation->components[sum->place]], weights[i], valuation->rise);
        mpz_ptr share = valuation->rise;
        mpz_divexact(share, weights[i], mpq_denref(fail));
        mpz_mul(share, share, mpq_numref(fail));
        mpz_add(weights[sum->down], weights[sum->down], share);
        mpz_sub(share, weights[i], share);
        mpz_add(weights[sum->up], weights[sum->up], share);
        go_on = nr_work_budget_spend(core->budget, 4 * valuation->work);
    }
    for (guint i = 0; go_on && i < core->problem->n_components; i++)
        mpz_divexact(core->slopes[i], core->slopes[i], core->denominator);
    nr_integers_free(weights, count);
    return go_on;
}

static gboolean evaluate_sums(const NrCircuitCore *core, const GArray *sums,
                              const guint *components)
{
    gsize size = sums->len * (sizeof(NrBddNode) + nr_integer_size(core->denominator));
    size *= core->slopes ? 2 : 1;
    gsize limbs = mpz_size(core->denominator);
    guint64 work = WORK_PER_SUM + limbs * (6 + limbs / MAX(1, core->problem->n_components));
    if (!nr_work_budget_afford(core->budget, (double)work * sums->len) ||
        !nr_work_budget_reserve(core->budget, size))
        return FALSE;
    Valuation valuation = {core, sums, components, nr_integers_new(sums->len + 1), .work = work};
    mpz_init(valuation.rise);
    gboolean go_on = find_chances(&valuation) && (!core->slopes || find_slopes(&valuation));
    mpz_clear(valuation.rise);
    nr_integers_free(valuation.chances, sums->len + 1);
    nr_work_budget_release(core->budget, size);
    return go_on;
}

static guint list_and_unite(NrBdd *bdd, const NrProblem *problem, const guint *places)
{
    NrWorkBudget *budget = bdd->budget;
    g_auto(NrSetList) cuts = nr_set_list_make(problem->n_components, budget);
    double affordable = (budget->limit - (double)budget->spent) / WORK_PER_CUT;
    if (!nr_set_list_add_cuts(&cuts, problem, places, MIN(affordable, MAX_CUTS)))
        return NR_BDD_FALSE;
    nr_set_list_sort(&cuts, by_beginning);
    return unite_cuts(bdd, &cuts, problem->n_components);
}

typedef guint (*Way)(NrBdd *bdd, const NrProblem *problem, const guint *places);

/* Tries WAY for at most WORK, after one that was too slow. NULL when the budget has an error. */
static GArray *try_way(const NrCircuitCore *core, const guint *places, Way way, double work)
{
    NrWorkBudget *budget = core->budget;
    if (budget->error && budget->error->code != NETREL_ERROR_TOO_LARGE)
        return NULL;
    g_clear_error(&budget->error);
    double limit = budget->limit;
    budget->limit = MIN(limit, (double)budget->spent + work);
    g_autoptr(NrBdd) bdd = nr_bdd_new(core->problem->n_components, budget);
    guint whole = nr_work_budget_check(budget) ? way(bdd, core->problem, places) : NR_BDD_FALSE;
    budget->limit = limit;
    return budget->error ? NULL : keep_used(bdd, whole);
}

/* Passing the cuts on is far the better way for voters fed by arcs, and slow round cycles. */
static GArray *make_sums(const NrCircuitCore *core, const guint *places)
{
    if (!nr_problem_has_votes(core->problem))
        return try_way(core, places, list_and_unite, max_work / 4);
    gboolean has_arcs = nr_problem_has_arcs(core->problem);
    GArray *sums = try_way(core, places, nr_bdd_of_node_events, max_work / (has_arcs ? 60 : 600));
    if (!sums)
        sums = try_way(core, places, list_and_unite, has_arcs ? max_work / 2 : max_work);
    return sums || !has_arcs ? sums : try_way(core, places, nr_bdd_of_node_events, max_work);
}

static gboolean solve(const NrCircuitCore *core)
{
    g_autofree guint *places = g_new0(guint, core->problem->n_components + 1);
    g_autofree guint *components = g_new0(guint, core->problem->n_components + 1);
    order_components(core->problem, places, components);
    g_autoptr(GArray) sums = make_sums(core, places);
    return sums && evaluate_sums(core, sums, components);
}

static NrWorkBudget start_budget(NrRun *run, double effort)
{
    return nr_engine_budget(run, "summing disjoint products", effort, max_work,
                            "the sum of disjoint products would take too long");
}

gboolean nr_sdp_evaluate(const NrProblem *problem, NrRun *run, double effort, mpq_ptr unreliability,
                         GError **error)
{
    NrWorkBudget budget = start_budget(run, effort);
    nr_circuit_evaluate(problem, &budget, solve, NULL, unreliability);
    return nr_work_budget_finish(&budget, error);
}

NrGradient *nr_sdp_gradient(const NrProblem *problem, NrRun *run, double effort, GError **error)
{
    NrWorkBudget budget = start_budget(run, effort);
    NrGradient *gradient = nr_circuit_gradient(problem, &budget, solve);
    nr_work_budget_finish(&budget, error);
    return gradient;
}
