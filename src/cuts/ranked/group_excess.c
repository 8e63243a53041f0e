#include "cuts/ranked/group_excess.h"

struct NrOverload {
    const NrSplit *split;
    const mpq_srcptr *costs;
    const guint8 *is_settled;
    NrFlow *flow;
    mpq_t nothing;
    mpq_t *burden;    /* for each group, the flow that passes through it */
    guint *last_path; /* for each group, the last path that did, from 1 */
    guint *closed_by; /* for each arc whose capacity is `nothing`, the group */
    GArray *burdened; /* the groups with a last path */
};

NrOverload *nr_overload_new(const NrSplit *split, const mpq_srcptr *costs, const guint8 *is_settled,
                            NrFlow *flow)
{
    const NrProblem *problem = split->problem;
    NrOverload *overload = g_new(NrOverload, 1);
    *overload = (NrOverload){
        .split = split,
        .costs = costs,
        .is_settled = is_settled,
        .flow = flow,
        .burden = g_new(mpq_t, problem->n_components),
        .last_path = g_new0(guint, problem->n_components),
        .closed_by = g_new0(guint, problem->n_links),
        .burdened = g_array_new(FALSE, FALSE, sizeof(guint)),
    };
    mpq_init(overload->nothing);
    mpq_set_ui(overload->nothing, 1, 1);
    for (guint component = 0; component < problem->n_components; component++)
        mpq_init(overload->burden[component]);
    return overload;
}

void nr_overload_free(NrOverload *overload)
{
    if (!overload)
        return;
    for (guint component = 0; component < overload->split->problem->n_components; component++)
        mpq_clear(overload->burden[component]);
    mpq_clear(overload->nothing);
    g_free(overload->burden);
    g_free(overload->last_path);
    g_free(overload->closed_by);
    g_array_unref(overload->burdened);
    g_free(overload);
}

static gboolean is_overloaded(const NrOverload *overload, guint group)
{
    return mpq_cmp(overload->burden[group], overload->costs[group]) > 0;
}

/* Adds the flow's last path, number PATH, to the burden of GROUP: once, however often they meet. */
static void charge(NrOverload *overload, guint group, guint path)
{
    if (overload->last_path[group] == 0) {
        mpq_set(overload->burden[group], overload->flow->amount);
        g_array_append_val(overload->burdened, group);
    } else if (overload->last_path[group] != path) {
        mpq_mul(overload->burden[group], overload->burden[group], overload->flow->amount);
    }
    overload->last_path[group] = path;
}

static void charge_groups_of(NrOverload *overload, guint arc, guint path)
{
    const NrProblem *problem = overload->split->problem;
    const NrLink *link = &problem->links[arc];
    for (guint need = 0; need < link->n_needs; need++) {
        guint group = nr_link_needs(problem, link)[need];
        if (!overload->split->is_group[group] || overload->is_settled[group] ||
            !overload->costs[group])
            continue;
        charge(overload, group, path);
        if (is_overloaded(overload, group)) {
            overload->flow->capacity[arc] = overload->nothing;
            overload->closed_by[arc] = group;
        }
    }
}

guint nr_overload_discount(NrOverload *overload, mpq_ptr bound)
{
    NrFlow *flow = overload->flow;
    g_array_set_size(overload->burdened, 0);
    for (guint path = 1; nr_flow_take_path(flow); path++)
        for (guint i = 0; i < flow->path->len; i++)
            charge_groups_of(overload, g_array_index(flow->path, guint, i), path);
    guint worst = NETREL_NONE;
    for (guint i = 0; i < overload->burdened->len; i++) {
        guint group = g_array_index(overload->burdened, guint, i);
        overload->last_path[group] = 0;
        if (!is_overloaded(overload, group))
            continue;
        mpq_ptr excess = overload->burden[group];
        mpq_div(excess, excess, overload->costs[group]);
        mpq_div(bound, bound, excess);
        if (worst == NETREL_NONE || mpq_cmp(excess, overload->burden[worst]) > 0)
            worst = group;
    }
    return worst;
}

guint nr_overload_bottleneck(const NrOverload *overload)
{
    const NrProblem *problem = overload->split->problem;
    const NrFlow *flow = overload->flow;
    for (guint arc = 0; arc < problem->n_links; arc++)
        if (flow->capacity[arc] == overload->nothing && flow->visited[problem->links[arc].from] &&
            !flow->visited[problem->links[arc].to])
            return overload->closed_by[arc];
    return NETREL_NONE;
}
