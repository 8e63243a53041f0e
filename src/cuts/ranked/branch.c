/* Branch and bound on minimum cuts, by Lawler's partition (1972).
 *
 * A flow gives the cheapest cut of a branch, in which a component costs 1/q, or 2 when only the
 * order counts. Any other minimal cut lacks one of its members, so the branch splits by the first
 * that is missing. A member that stays is tied to an arc from the reached side to the other, which
 * makes the cuts dear that do not need it. A cut takes about two flows for each of its members.
 * With a floor the cheapest branch goes first; without, the newest. */
#include "cuts/ranked/branch.h"

#include "base/bits.h"
#include "cuts/ranked/expand.h"
#include "cuts/ranked/flow_bound.h"
#include "cuts/seen.h"

#include <string.h>

enum {
    MAX_WITNESSES = 8, /* a larger group is tied to no arc, as that takes a branch for each */
    BYTES_PER_BRANCH = 320,
    BYTES_PER_ITEM = 400,
    WORK_PER_BRANCH = 500
};

typedef struct {
    NrChoice *choices;
    mpq_t bound;
    guint misses; /* how many of the cuts on the way here were not minimal */
    guint64 number;
} Branch;

typedef struct {
    const NrSearch *search;
    NrMeter *meter;
    NrExpansion *expansion;
    NrSplit split;
    NrSeen *seen; /* NULL where no cut can come twice */
    GSequence *branches;
    guint64 n_made;
    mpq_t two, order_limit, cost_limit;
    mpq_t *inverses;
    mpq_srcptr *order_costs, *chance_costs;
    NrRelaxation *by_order, *by_chance; /* NULL without a largest order, or a floor */
} Brancher;

static NrChoice *choose(NrChoice *earlier, NrChoiceKind kind, guint subject, guint witness)
{
    NrChoice *choice = g_new(NrChoice, 1);
    *choice = (NrChoice){earlier, 1, kind, subject, witness};
    if (earlier)
        earlier->references++;
    return choice;
}

static void release(NrChoice *choice)
{
    while (choice && --choice->references == 0) {
        NrChoice *earlier = choice->earlier;
        g_free(choice);
        choice = earlier;
    }
}

static void free_branch(gpointer data, gpointer brancher)
{
    Branch *branch = data;
    nr_meter_release(((Brancher *)brancher)->meter, BYTES_PER_BRANCH);
    release(branch->choices);
    mpq_clear(branch->bound);
    g_free(branch);
}

/* Among equal bounds the newest goes first, to get to a cut soon; but not in a barren region. */
static int by_promise(gconstpointer a, gconstpointer b, G_GNUC_UNUSED gpointer data)
{
    const Branch *first = a;
    const Branch *second = b;
    int order = mpq_cmp(first->bound, second->bound);
    if (order == 0)
        order = nr_compare_numbers(&first->misses, &second->misses);
    return order ? order : (first->number < second->number) - (first->number > second->number);
}

/* Takes over CHOICES. The branch has the bound and the misses of PARENT, unless that is NULL. */
static void add_branch(Brancher *brancher, const Branch *parent, NrChoice *choices)
{
    if (!nr_meter_reserve(brancher->meter, BYTES_PER_BRANCH)) {
        release(choices);
        return;
    }
    Branch *branch = g_new0(Branch, 1);
    branch->choices = choices;
    branch->number = brancher->n_made++;
    mpq_init(branch->bound);
    if (parent) {
        mpq_set(branch->bound, parent->bound);
        branch->misses = parent->misses;
    }
    if (brancher->by_chance)
        g_sequence_insert_sorted(brancher->branches, branch, by_promise, NULL);
    else
        g_sequence_prepend(brancher->branches, branch);
}

static NrRelaxation *guide(const Brancher *brancher)
{
    return brancher->by_chance ? brancher->by_chance : brancher->by_order;
}

static gboolean has_witnesses(const Brancher *brancher, guint component)
{
    return nr_degree(&guide(brancher)->damage->users, component) <= MAX_WITNESSES;
}

/* Adds a branch with COMPONENT down for each of its arcs but EXCEPT. */
static void add_failures(Brancher *brancher, const Branch *parent, NrChoice *earlier,
                         guint component, guint except)
{
    if (!has_witnesses(brancher, component)) {
        if (except == NETREL_NONE)
            add_branch(brancher, parent, choose(earlier, NR_CHOICE_DOWN, component, NETREL_NONE));
        return;
    }
    NR_FOR_STEPS (step, &guide(brancher)->damage->users, component)
        if (step->link != except)
            add_branch(brancher, parent, choose(earlier, NR_CHOICE_DOWN, component, step->link));
}

static void partition(Brancher *brancher, const Branch *branch)
{
    const NrRelaxation *solved = guide(brancher);
    NrChoice *kept = branch->choices;
    if (kept)
        kept->references++;
    for (guint i = 0; i < solved->witnesses->len; i++) {
        guint component = g_array_index(solved->members, guint, solved->n_given + i);
        guint arc = g_array_index(solved->witnesses, guint, i);
        if (i + 1 < solved->witnesses->len)
            add_failures(brancher, branch, kept, component, arc);
        add_branch(brancher, branch, choose(kept, NR_CHOICE_UP, component, NETREL_NONE));
        NrChoice *next = choose(kept, NR_CHOICE_DOWN, component,
                                has_witnesses(brancher, component) ? arc : NETREL_NONE);
        release(kept);
        kept = next;
    }
    release(kept);
}

static gboolean is_minimal(NrDamage *damage, const GArray *members)
{
    memset(damage->failures, 0, damage->problem->n_links * sizeof *damage->failures);
    for (guint i = 0; i < members->len; i++)
        nr_damage_fail(damage, g_array_index(members, guint, i));
    nr_damage_spread(damage, damage->failures, damage->reached);
    nr_damage_trace_back(damage, damage->reached);
    return nr_damage_is_minimal(damage, (const guint *)members->data, members->len);
}

/* Emits the cut of BRANCH if it is wanted, and makes branches for the rest. */
static gboolean take_cut(Brancher *brancher, Branch *branch)
{
    NrRelaxation *solved = guide(brancher);
    gboolean fits = solved->members->len <= brancher->search->max_order &&
                    is_minimal(solved->damage, solved->members);
    branch->misses += !fits;
    partition(brancher, branch);
    g_array_sort(solved->members, nr_compare_numbers);
    const guint *members = (const guint *)solved->members->data;
    if (!fits || (brancher->seen && !nr_seen_add(brancher->seen, members, solved->members->len)))
        return TRUE;
    return nr_expansion_emit(brancher->expansion, members, solved->members->len);
}

static NrVerdict solve(Brancher *brancher, const Branch *branch)
{
    NrVerdict verdict = NR_VERDICT_CUT;
    mpq_srcptr limit = NULL;
    if (brancher->by_chance && mpq_sgn(brancher->search->floor) > 0) {
        mpq_inv(brancher->cost_limit, brancher->search->floor);
        limit = brancher->cost_limit;
        if (mpq_cmp(branch->bound, limit) >= 0)
            return NR_VERDICT_EMPTY;
    }
    if (brancher->by_order)
        verdict = nr_relaxation_solve(brancher->by_order, branch->choices, brancher->order_limit,
                                      brancher->meter);
    if (brancher->by_chance && verdict != NR_VERDICT_EMPTY)
        verdict = nr_relaxation_solve(brancher->by_chance, branch->choices, limit, brancher->meter);
    return verdict;
}

static gboolean explore(Brancher *brancher, Branch *branch)
{
    NrVerdict verdict = solve(brancher, branch);
    if (verdict == NR_VERDICT_EMPTY)
        return TRUE;
    const NrRelaxation *solved = guide(brancher);
    if (mpq_cmp(solved->bound, branch->bound) > 0)
        mpq_set(branch->bound, solved->bound);
    NrChoice *earlier = branch->choices;
    guint subject = solved->subject;
    if (verdict == NR_VERDICT_CUT)
        return take_cut(brancher, branch);
    if (verdict == NR_VERDICT_ASK_GROUP) {
        add_branch(brancher, branch, choose(earlier, NR_CHOICE_UP, subject, NETREL_NONE));
        add_failures(brancher, branch, earlier, subject, NETREL_NONE);
    } else if (verdict == NR_VERDICT_ASK_QUORUM) {
        add_branch(brancher, branch, choose(earlier, NR_CHOICE_CUT_OFF, subject, NETREL_NONE));
        add_branch(brancher, branch, choose(earlier, NR_CHOICE_REACHED, subject, NETREL_NONE));
    } else {
        add_branch(brancher, branch, choose(earlier, NR_CHOICE_NOT_SPARED, subject, NETREL_NONE));
        add_branch(brancher, branch, choose(earlier, NR_CHOICE_SPARED, subject, subject));
    }
    return TRUE;
}

static void prepare_costs(Brancher *brancher, const NrProblem *core)
{
    const NrSearch *search = brancher->search;
    mpq_inits(brancher->two, brancher->order_limit, brancher->cost_limit, NULL);
    mpq_set_ui(brancher->two, 2, 1);
    brancher->inverses = g_new(mpq_t, core->n_components);
    brancher->order_costs = g_new0(mpq_srcptr, core->n_components);
    brancher->chance_costs = g_new0(mpq_srcptr, core->n_components);
    for (guint i = 0; i < core->n_components; i++) {
        mpq_init(brancher->inverses[i]);
        if (search->floor && mpq_sgn(core->fail[i]) == 0)
            continue;
        brancher->order_costs[i] = brancher->two;
        brancher->chance_costs[i] = brancher->inverses[i];
        if (search->floor)
            mpq_inv(brancher->inverses[i], core->fail[i]);
    }
    if (search->floor)
        brancher->by_chance = nr_relaxation_new(&brancher->split, brancher->chance_costs);
    if (!search->floor || search->max_order < core->n_components) {
        mpq_mul_2exp(brancher->order_limit, brancher->two, search->max_order);
        brancher->by_order = nr_relaxation_new(&brancher->split, brancher->order_costs);
    }
}

static void clear_brancher(Brancher *brancher)
{
    g_sequence_foreach(brancher->branches, free_branch, brancher);
    g_sequence_free(brancher->branches);
    nr_relaxation_free(brancher->by_order);
    nr_relaxation_free(brancher->by_chance);
    for (guint i = 0; i < brancher->split.problem->n_components; i++)
        mpq_clear(brancher->inverses[i]);
    g_free(brancher->inverses);
    g_free(brancher->order_costs);
    g_free(brancher->chance_costs);
    mpq_clears(brancher->two, brancher->order_limit, brancher->cost_limit, NULL);
    nr_seen_free(brancher->seen);
    nr_split_clear(&brancher->split);
    nr_expansion_free(brancher->expansion);
}

static gboolean explore_all(Brancher *brancher)
{
    add_branch(brancher, NULL, NULL);
    gboolean go_on = !brancher->meter->error;
    while (go_on && !g_sequence_is_empty(brancher->branches)) {
        GSequenceIter *first = g_sequence_get_begin_iter(brancher->branches);
        Branch *branch = g_sequence_get(first);
        g_sequence_remove(first);
        go_on = explore(brancher, branch) && !brancher->meter->error &&
                nr_meter_spend(brancher->meter,
                               WORK_PER_BRANCH + nr_damage_take_work(guide(brancher)->damage));
        free_branch(branch, brancher);
    }
    return go_on;
}

gboolean nr_branch_search(const NrSearch *search, const NrPart *part)
{
    Brancher brancher = {.search = search, .meter = search->cut->meter};
    gsize size = BYTES_PER_ITEM * ((gsize)part->problem->n_links + part->problem->n_components);
    if (!nr_meter_reserve(brancher.meter, size))
        return FALSE;
    brancher.expansion = nr_expansion_new(search, part);
    const NrProblem *core = nr_expansion_core(brancher.expansion);
    brancher.split = nr_split_make(core);
    if (brancher.split.has_groups || nr_problem_has_quorums(core))
        brancher.seen = nr_seen_new(brancher.meter);
    brancher.branches = g_sequence_new(NULL);
    prepare_costs(&brancher, core);
    gboolean go_on = explore_all(&brancher);
    clear_brancher(&brancher);
    nr_meter_release(brancher.meter, size);
    return go_on;
}
