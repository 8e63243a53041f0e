#include "engine/sdp/valuation.h"

enum {
    WORK_PER_NODE = 120,
    BACKWARD_COST = 4 /* in forward passes */
};

/* Every probability is a numerator over the core's denominator. */
typedef struct {
    const NrCircuitCore *core;
    const NrDiagram *diagram;
    mpz_t *chances; /* of each node */
    mpz_t rise;
    guint64 work; /* for a node */
} Valuation;

/* Sets `rise` to the derivative of the node's numerator by that of its component. */
static mpq_srcptr find_rise(Valuation *valuation, const NrBddNode *node)
{
    mpq_srcptr fail = valuation->core->problem->fail[valuation->diagram->components[node->level]];
    mpz_sub(valuation->rise, valuation->chances[node->down], valuation->chances[node->up]);
    mpz_divexact(valuation->rise, valuation->rise, mpq_denref(fail));
    return fail;
}

static gboolean find_chances(Valuation *valuation)
{
    const NrDiagram *diagram = valuation->diagram;
    mpz_t *chances = valuation->chances;
    mpz_set(chances[NR_BDD_TRUE], valuation->core->denominator);
    for (guint i = NR_BDD_TRUE + 1; i <= diagram->root; i++) {
        const NrBddNode *node = nr_diagram_node(diagram, i);
        mpq_srcptr fail = find_rise(valuation, node);
        mpz_mul(valuation->rise, valuation->rise, mpq_numref(fail));
        mpz_add(chances[i], chances[node->up], valuation->rise);
        if (!nr_work_budget_spend(valuation->core->budget, valuation->work))
            return FALSE;
    }
    mpz_set(valuation->core->down, chances[diagram->root]);
    return TRUE;
}

/* The backward pass. A node's weight is the probability of the paths that lead to it. */
static gboolean find_slopes(Valuation *valuation)
{
    const NrCircuitCore *core = valuation->core;
    const NrDiagram *diagram = valuation->diagram;
    mpz_t *weights = nr_integers_new(diagram->nodes->len);
    mpz_set(weights[diagram->root], core->denominator);
    gboolean go_on = TRUE;
    for (guint i = diagram->root; go_on && i > NR_BDD_TRUE; i--) {
        const NrBddNode *node = nr_diagram_node(diagram, i);
        mpq_srcptr fail = find_rise(valuation, node);
        mpz_addmul(core->slopes[diagram->components[node->level]], weights[i], valuation->rise);
        mpz_ptr share = valuation->rise;
        mpz_divexact(share, weights[i], mpq_denref(fail));
        mpz_mul(share, share, mpq_numref(fail));
        mpz_add(weights[node->down], weights[node->down], share);
        mpz_sub(share, weights[i], share);
        mpz_add(weights[node->up], weights[node->up], share);
        go_on = nr_work_budget_spend(core->budget, BACKWARD_COST * valuation->work);
    }
    for (guint i = 0; go_on && i < core->problem->n_components; i++)
        mpz_divexact(core->slopes[i], core->slopes[i], core->denominator);
    nr_integers_free(weights, diagram->nodes->len);
    return go_on;
}

gboolean nr_diagram_evaluate(const NrDiagram *diagram, const NrCircuitCore *core)
{
    guint count = diagram->nodes->len;
    gsize size = count * (sizeof(NrBddNode) + nr_integer_size(core->denominator));
    size *= core->slopes ? 2 : 1;
    gsize limbs = mpz_size(core->denominator);
    guint64 work = WORK_PER_NODE + limbs * (6 + limbs / MAX(1, core->problem->n_components));
    if (!nr_work_budget_afford(core->budget, (double)work * count) ||
        !nr_work_budget_reserve(core->budget, size))
        return FALSE;
    Valuation valuation = {core, diagram, nr_integers_new(count), .work = work};
    mpz_init(valuation.rise);
    gboolean go_on = find_chances(&valuation) && (!core->slopes || find_slopes(&valuation));
    mpz_clear(valuation.rise);
    nr_integers_free(valuation.chances, count);
    nr_work_budget_release(core->budget, size);
    return go_on;
}
