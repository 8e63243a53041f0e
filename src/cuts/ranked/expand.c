#include "cuts/ranked/expand.h"

#include "graph/reduce.h"

enum {
    WORK_PER_MEMBER = 30
};

struct NrExpansion {
    const NrSearch *search;
    const NrSubproblem *subproblem;
    NrReduction *reduction;
    guint *first;   /* chain I has the entries of `members` from first[I] up to first[I + 1] */
    guint *members; /* components of the subproblem; with a floor, the most probable of a chain
                       first */
    guint *picks;   /* for each chain of the cut, the place of the member that is in turn */
    guint *picked;
    mpq_t probability;
};

static int by_falling_probability(gconstpointer a, gconstpointer b, gpointer data)
{
    const NrProblem *problem = data;
    guint first = *(const guint *)a;
    guint second = *(const guint *)b;
    int order = problem ? mpq_cmp(problem->fail[second], problem->fail[first]) : 0;
    return order ? order : (first > second) - (first < second);
}

/* Lists the inputs under ROOT in MEMBERS, and returns their number. */
static guint list_chain(const NrReduction *reduction, guint root, guint *members)
{
    guint count = 0;
    members[count++] = root;
    for (guint i = 0; i < count; i++)
        for (const NrGate *gate; (gate = nr_reduction_gate(reduction, members[i]));) {
            members[i] = gate->inputs[0];
            members[count++] = gate->inputs[1];
        }
    return count;
}

NrExpansion *nr_expansion_new(const NrSearch *search, const NrSubproblem *subproblem)
{
    NrReduction *reduction = nr_reduce(subproblem->problem, FALSE);
    NrProblem *core = reduction->core->problem;
    NrExpansion *expansion = g_new(NrExpansion, 1);
    *expansion = (NrExpansion){
        .search = search,
        .subproblem = subproblem,
        .reduction = reduction,
        .first = g_new0(guint, core->n_components + 1),
        .members = g_new(guint, subproblem->problem->n_components),
        .picks = g_new(guint, core->n_components),
        .picked = g_new(guint, core->n_components),
    };
    mpq_init(expansion->probability);
    for (guint chain = 0; chain < core->n_components; chain++) {
        guint *members = expansion->members + expansion->first[chain];
        guint count = list_chain(reduction, reduction->core->components[chain], members);
        g_qsort_with_data(members, (gint)count, sizeof *members, by_falling_probability,
                          search->floor ? subproblem->problem : NULL);
        expansion->first[chain + 1] = expansion->first[chain] + count;
        core->fail[chain] = subproblem->problem->fail[members[0]];
    }
    return expansion;
}

void nr_expansion_free(NrExpansion *expansion)
{
    nr_reduction_free(expansion->reduction);
    g_free(expansion->first);
    g_free(expansion->members);
    g_free(expansion->picks);
    g_free(expansion->picked);
    mpq_clear(expansion->probability);
    g_free(expansion);
}

const NrProblem *nr_expansion_core(const NrExpansion *expansion)
{
    return expansion->reduction->core->problem;
}

/* Shows the picks in the search's cut, and tells whether that is above the floor. */
static gboolean show(NrExpansion *expansion, const guint *chains, guint count)
{
    const NrSearch *search = expansion->search;
    for (guint i = 0; i < count; i++)
        expansion->picked[i] =
            expansion->members[expansion->first[chains[i]] + expansion->picks[i]];
    nr_cut_set_list(search->cut, expansion->picked, count, expansion->subproblem->components);
    return !search->floor || (netrel_cut_probability(search->cut, expansion->probability) &&
                              mpq_cmp(expansion->probability, search->floor) > 0);
}

/* Moves the picks on like an odometer, and returns FALSE after the last. SKIP says that the present
 * ones are below the floor. Members come by falling probability, so the later picks of the last
 * chain that has moved are below it too, and are passed over. */
static gboolean advance(NrExpansion *expansion, const guint *chains, guint count, gboolean skip)
{
    for (guint i = count; i-- > 0;) {
        guint length = expansion->first[chains[i] + 1] - expansion->first[chains[i]];
        if (skip)
            skip = expansion->picks[i] == 0;
        else if (++expansion->picks[i] < length)
            return TRUE;
        expansion->picks[i] = 0;
    }
    return FALSE;
}

gboolean nr_expansion_emit(NrExpansion *expansion, const guint *chains, guint count)
{
    const NrSearch *search = expansion->search;
    for (guint i = 0; i < count; i++)
        expansion->picks[i] = 0;
    gboolean wanted = FALSE;
    do {
        wanted = show(expansion, chains, count);
        if ((wanted && !search->func(search->cut, search->data)) ||
            !nr_work_budget_spend(search->cut->budget, (guint64)WORK_PER_MEMBER * count))
            return FALSE;
    } while (advance(expansion, chains, count, !wanted));
    return TRUE;
}
