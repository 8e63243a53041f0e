/* Every path of a flow crosses every cut, so a cut costs at least what the flow carries. With links
 * and nodes alone, a minimum cut meets that. A group or a spared arc can stop more flow than it is
 * paid for: the bound is then lowered by that much, and the verdict asks to branch on it. */
#include "cuts/ranked/flow_bound.h"

#include <string.h>

enum {
    MAX_DETOURS = 8
};

/* The cheapest component of ARC that may still be taken down, or NETREL_NONE. */
static guint cheapest_component(const NrRelaxation *relaxation, guint arc)
{
    const NrProblem *problem = relaxation->split->problem;
    const NrLink *link = &problem->links[arc];
    const mpq_srcptr *costs = relaxation->costs;
    guint best = NETREL_NONE;
    for (guint i = 0; i < link->n_needs; i++) {
        guint component = nr_link_needs(problem, link)[i];
        if (costs[component] && !relaxation->is_settled[component] &&
            (best == NETREL_NONE || mpq_cmp(costs[component], costs[best]) < 0))
            best = component;
    }
    return best;
}

static mpq_srcptr capacity_of(const NrRelaxation *relaxation, guint arc)
{
    guint component = cheapest_component(relaxation, arc);
    return component == NETREL_NONE ? NULL : relaxation->costs[component];
}

NrRelaxation *nr_relaxation_new(const NrSplit *split, const mpq_srcptr *costs)
{
    const NrProblem *problem = split->problem;
    NrRelaxation *relaxation = g_new(NrRelaxation, 1);
    *relaxation = (NrRelaxation){
        .members = g_array_new(FALSE, FALSE, sizeof(guint)),
        .witnesses = g_array_new(FALSE, FALSE, sizeof(guint)),
        .split = split,
        .costs = costs,
        .damage = nr_damage_new(problem),
        .cheapest = g_new(mpq_srcptr, problem->n_links + 1),
        .is_settled = g_new0(guint8, problem->n_components + 1),
        .is_judged = g_new0(guint8, problem->n_links + 1),
        .spares = g_new0(guint, problem->n_nodes),
    };
    mpq_inits(relaxation->bound, relaxation->given_cost, relaxation->cut_cost,
              relaxation->best_bound, NULL);
    relaxation->flow = nr_flow_new(relaxation->damage);
    for (guint arc = 0; arc < problem->n_links; arc++)
        relaxation->cheapest[arc] = capacity_of(relaxation, arc);
    if (split->has_groups)
        relaxation->overload =
            nr_overload_new(split, costs, relaxation->is_settled, relaxation->flow);
    return relaxation;
}

void nr_relaxation_free(NrRelaxation *relaxation)
{
    if (!relaxation)
        return;
    mpq_clears(relaxation->bound, relaxation->given_cost, relaxation->cut_cost,
               relaxation->best_bound, NULL);
    nr_overload_free(relaxation->overload);
    g_array_unref(relaxation->members);
    g_array_unref(relaxation->witnesses);
    nr_flow_free(relaxation->flow);
    nr_damage_free(relaxation->damage);
    g_free(relaxation->cheapest);
    g_free(relaxation->is_settled);
    g_free(relaxation->is_judged);
    g_free(relaxation->spares);
    g_free(relaxation);
}

static void forget_choices(NrRelaxation *relaxation)
{
    const NrProblem *problem = relaxation->split->problem;
    NrFlow *flow = relaxation->flow;
    mpq_set_ui(relaxation->bound, 1, 1);
    g_array_set_size(relaxation->members, 0);
    g_array_set_size(relaxation->witnesses, 0);
    memset(relaxation->is_settled, 0, problem->n_components);
    memset(relaxation->is_judged, 0, problem->n_links);
    memset(relaxation->damage->failures, 0, problem->n_links * sizeof(guint));
    memcpy(flow->capacity, relaxation->cheapest, problem->n_links * sizeof(mpq_srcptr));
    for (guint node = 0; node < problem->n_nodes; node++) {
        relaxation->spares[node] = problem->quorum[node] - 1;
        flow->side[node] = relaxation->spares[node] ? NR_SIDE_CLOSED : NR_SIDE_FREE;
    }
    flow->side[problem->sources[0]] = NR_SIDE_SOURCE;
    flow->side[problem->target] = NR_SIDE_SINK;
}

/* FALSE when NODE is on the other side already. */
static gboolean place(NrRelaxation *relaxation, guint node, NrSide side)
{
    NrSide before = relaxation->flow->side[node];
    relaxation->flow->side[node] = (guint8)side;
    return before == side || before == NR_SIDE_FREE || before == NR_SIDE_CLOSED;
}

static void settle(NrRelaxation *relaxation, guint component, gboolean down)
{
    relaxation->is_settled[component] = TRUE;
    NR_FOR_STEPS (step, &relaxation->damage->users, component)
        if (down)
            relaxation->damage->failures[step->link]++;
        else
            relaxation->flow->capacity[step->link] = capacity_of(relaxation, step->link);
    if (down) {
        g_array_append_val(relaxation->members, component);
        mpq_mul(relaxation->bound, relaxation->bound, relaxation->costs[component]);
    }
}

/* FALSE when CHOICE contradicts another. */
static gboolean adopt(NrRelaxation *relaxation, const NrChoice *choice)
{
    const NrLink *arcs = relaxation->split->problem->links;
    guint subject = choice->subject;
    if (choice->kind == NR_CHOICE_REACHED || choice->kind == NR_CHOICE_CUT_OFF)
        return place(relaxation, subject,
                     choice->kind == NR_CHOICE_REACHED ? NR_SIDE_SOURCE : NR_SIDE_SINK);
    if (choice->kind == NR_CHOICE_UP || choice->kind == NR_CHOICE_DOWN)
        settle(relaxation, subject, choice->kind == NR_CHOICE_DOWN);
    else
        relaxation->is_judged[subject] = TRUE;
    if (choice->kind == NR_CHOICE_SPARED) {
        relaxation->spares[arcs[subject].to]--;
        relaxation->damage->failures[subject]++;
    }
    return choice->witness == NETREL_NONE ||
           (place(relaxation, arcs[choice->witness].from, NR_SIDE_SOURCE) &&
            place(relaxation, arcs[choice->witness].to, NR_SIDE_SINK));
}

static gboolean may_be_spared(const NrRelaxation *relaxation, guint arc)
{
    guint head = relaxation->split->problem->links[arc].to;
    return relaxation->spares[head] && !relaxation->is_judged[arc];
}

static int by_falling_load(gconstpointer a, gconstpointer b, gpointer data)
{
    const NrFlow *flow = data;
    return mpq_cmp(flow->load[*(const guint *)b], flow->load[*(const guint *)a]);
}

/* Takes out of the bound the largest loads that may be spared. Returns one of their arcs, or
 * NETREL_NONE. */
static guint discount_spares(NrRelaxation *relaxation)
{
    NrFlow *flow = relaxation->flow;
    g_autoptr(GArray) arcs = g_array_new(FALSE, FALSE, sizeof(guint));
    guint subject = NETREL_NONE;
    for (guint node = 0; node < relaxation->split->problem->n_nodes; node++) {
        if (!relaxation->spares[node])
            continue;
        g_array_set_size(arcs, 0);
        NR_FOR_STEPS (step, &relaxation->damage->in, node)
            if (flow->loaded[step->link] && may_be_spared(relaxation, step->link))
                g_array_append_val(arcs, step->link);
        g_array_sort_with_data(arcs, by_falling_load, flow);
        for (guint i = MIN(arcs->len, relaxation->spares[node]); i-- > 0;) {
            subject = g_array_index(arcs, guint, i);
            mpq_div(relaxation->bound, relaxation->bound, flow->load[subject]);
        }
    }
    return subject;
}

/* A node that the flow has come to and may not enter, or NETREL_NONE. */
static guint find_closed_node(const NrRelaxation *relaxation)
{
    const NrProblem *problem = relaxation->split->problem;
    const NrFlow *flow = relaxation->flow;
    for (guint arc = 0; arc < problem->n_links; arc++) {
        const NrLink *link = &problem->links[arc];
        if (flow->visited[link->from] && flow->side[link->to] == NR_SIDE_CLOSED &&
            !relaxation->damage->failures[arc])
            return link->to;
    }
    return NETREL_NONE;
}

/* Adds the cheapest component of each arc that leaves the source side and leads on to a sink. */
static void complete_cut(NrRelaxation *relaxation)
{
    const NrFlow *flow = relaxation->flow;
    NrDamage *damage = relaxation->damage;
    guint count = 0;
    for (guint node = 0; node < damage->problem->n_nodes; node++)
        if ((damage->useful[node] = flow->side[node] == NR_SIDE_SINK))
            damage->queue[count++] = node;
    for (guint next = 0; next < count; next++)
        NR_FOR_STEPS (step, &damage->in, damage->queue[next]) {
            if (damage->failures[step->link] || damage->useful[step->node])
                continue;
            if (flow->visited[step->node]) {
                guint component = cheapest_component(relaxation, step->link);
                g_array_append_val(relaxation->members, component);
                g_array_append_val(relaxation->witnesses, step->link);
                nr_damage_fail(damage, component);
            } else {
                damage->useful[step->node] = TRUE;
                damage->queue[count++] = step->node;
            }
        }
    for (guint i = relaxation->n_given; i < relaxation->members->len; i++)
        nr_damage_repair(damage, g_array_index(relaxation->members, guint, i));
}

static gboolean is_past(const NrRelaxation *relaxation, mpq_srcptr limit)
{
    return limit && mpq_cmp(relaxation->bound, limit) >= 0;
}

static NrVerdict ask(NrRelaxation *relaxation, NrVerdict verdict, guint subject)
{
    relaxation->subject = subject;
    return verdict;
}

/* Builds a flow, and makes the bound of it. It is left growing at LIMIT, or at an error. */
static NrFlowStep send_flow(NrRelaxation *relaxation, mpq_srcptr limit, NrMeter *meter)
{
    NrFlow *flow = relaxation->flow;
    mpq_set(relaxation->bound, relaxation->given_cost);
    nr_flow_start(flow);
    NrFlowStep step = NR_FLOW_GREW;
    while (step == NR_FLOW_GREW && !is_past(relaxation, limit) &&
           nr_meter_spend(meter, flow->work)) {
        flow->work = 0;
        step = nr_flow_augment(flow);
        if (step == NR_FLOW_GREW)
            mpq_mul(relaxation->bound, relaxation->bound, flow->amount);
    }
    return step;
}

/* Most overloads are accidents of the paths that the flow took, and a flow that goes round them
 * carries as much. Keeps the best bound of a few. Returns a group that keeps it below the cost of
 * the cut, or NETREL_NONE. */
static guint discount_groups(NrRelaxation *relaxation, mpq_srcptr limit, NrMeter *meter)
{
    mpq_set(relaxation->cut_cost, relaxation->bound);
    guint group = nr_overload_discount(relaxation->overload, relaxation->bound);
    mpq_set(relaxation->best_bound, relaxation->bound);
    guint bottleneck = NETREL_NONE;
    for (guint round = 0, worst = group; round < MAX_DETOURS && worst != NETREL_NONE; round++) {
        if (is_past(relaxation, limit) || send_flow(relaxation, NULL, meter) != NR_FLOW_MAXIMAL)
            break;
        if (bottleneck == NETREL_NONE && mpq_cmp(relaxation->bound, relaxation->cut_cost) < 0)
            bottleneck = nr_overload_bottleneck(relaxation->overload);
        discount_spares(relaxation);
        worst = nr_overload_discount(relaxation->overload, relaxation->bound);
        if (mpq_cmp(relaxation->bound, relaxation->best_bound) > 0)
            mpq_set(relaxation->best_bound, relaxation->bound);
    }
    mpq_set(relaxation->bound, relaxation->best_bound);
    if (mpq_cmp(relaxation->bound, relaxation->cut_cost) >= 0)
        return NETREL_NONE;
    return bottleneck != NETREL_NONE ? bottleneck : group;
}

/* The verdict once the flow is maximal. */
static NrVerdict judge(NrRelaxation *relaxation, mpq_srcptr limit, NrMeter *meter)
{
    gboolean has_quorums = relaxation->damage->has_quorums;
    guint arc = has_quorums ? discount_spares(relaxation) : NETREL_NONE;
    guint node = has_quorums ? find_closed_node(relaxation) : NETREL_NONE;
    if (node == NETREL_NONE)
        complete_cut(relaxation);
    guint group = relaxation->overload ? discount_groups(relaxation, limit, meter) : NETREL_NONE;
    if (meter->error || is_past(relaxation, limit))
        return NR_VERDICT_EMPTY;
    if (arc != NETREL_NONE)
        return ask(relaxation, NR_VERDICT_ASK_SPARING, arc);
    if (group != NETREL_NONE)
        return ask(relaxation, NR_VERDICT_ASK_GROUP, group);
    return node != NETREL_NONE ? ask(relaxation, NR_VERDICT_ASK_QUORUM, node) : NR_VERDICT_CUT;
}

/* The verdict when nothing on the flow's path can be taken down. */
static NrVerdict judge_unlimited(NrRelaxation *relaxation)
{
    guint last_arc = g_array_index(relaxation->flow->path, guint, 0);
    mpq_set(relaxation->bound, relaxation->given_cost);
    return may_be_spared(relaxation, last_arc) ? ask(relaxation, NR_VERDICT_ASK_SPARING, last_arc)
                                               : NR_VERDICT_EMPTY;
}

NrVerdict nr_relaxation_solve(NrRelaxation *relaxation, const NrChoice *choices, mpq_srcptr limit,
                              NrMeter *meter)
{
    forget_choices(relaxation);
    for (const NrChoice *choice = choices; choice; choice = choice->earlier)
        if (!adopt(relaxation, choice))
            return NR_VERDICT_EMPTY;
    relaxation->n_given = relaxation->members->len;
    mpq_set(relaxation->given_cost, relaxation->bound);
    if (is_past(relaxation, limit))
        return NR_VERDICT_EMPTY;
    gboolean has_discounts = relaxation->split->has_groups || relaxation->damage->has_quorums;
    NrFlowStep step = send_flow(relaxation, has_discounts ? NULL : limit, meter);
    if (step == NR_FLOW_GREW)
        return NR_VERDICT_EMPTY;
    return step == NR_FLOW_MAXIMAL ? judge(relaxation, limit, meter) : judge_unlimited(relaxation);
}
