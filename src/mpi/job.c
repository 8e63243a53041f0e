#include "mpi/job.h"

#include "engine/engine.h"
#include "engine/targets/each_target.h"

static void free_results(gpointer results)
{
    if (results)
        g_ptr_array_unref(results);
}

Job *job_new(const NetrelNetwork *network, gboolean for_pairs, const NetrelOptions *options,
             GError **error)
{
    g_autoptr(Job) job = g_new0(Job, 1);
    job->network = network;
    job->run = nr_run_new(options);
    job->slices = nr_slices_new();
    job->results = g_ptr_array_new_with_free_func(free_results);
    job->problem = nr_problem_from_network(
        network, for_pairs ? NETREL_REQUIRE_FAILURE_DATA : NETREL_REQUIRE_ALL, error);
    if (!job->problem)
        return NULL;
    if (for_pairs) {
        nr_problem_set_target(job->problem, NETREL_NONE);
        job->pairing = nr_pairing_of(network);
        if (!nr_pairing_reserve(&job->pairing, job->run, error))
            return NULL;
    }
    return g_steal_pointer(&job);
}

void job_free(Job *job)
{
    if (!job)
        return;
    journal_free(job->journal);
    g_ptr_array_unref(job->results);
    g_ptr_array_unref(job->slices);
    nr_problem_free(job->problem);
    nr_run_free(job->run);
    g_free(job);
}

static gboolean is_for_pairs(const Job *job)
{
    return nr_problem_target(job->problem) == NETREL_NONE;
}

static guint share_of(const NrSlice *slice)
{
    return slice->source == NETREL_NONE ? 0 : slice->source;
}

GArray *job_targets(const Job *job, const NrSlice *slice)
{
    GArray *targets = g_array_new(FALSE, FALSE, sizeof(guint));
    guint only = is_for_pairs(job) ? slice->target : nr_problem_target(job->problem);
    if (only != NETREL_NONE)
        return g_array_append_val(targets, only);
    g_autoptr(GArray) pairs = nr_pairing_share(&job->pairing, job->network, share_of(slice));
    for (guint i = 0; i < pairs->len; i++)
        g_array_append_val(targets, g_array_index(pairs, NrPair, i).target);
    return targets;
}

void job_add_slice(Job *job, NrSlice *slice)
{
    g_ptr_array_add(job->slices, slice);
    g_ptr_array_add(job->results, NULL);
}

static void add_terminals(Job *job, guint source, guint target)
{
    NrSlice *slice = nr_slice_new();
    slice->source = source;
    slice->target = target;
    job_add_slice(job, slice);
}

/* A slice may be simple enough for a method that must refuse the whole. */
static gboolean method_is_able(const Job *job)
{
    NetrelMethod method = nr_run_options(job->run)->method;
    return method == NETREL_METHOD_AUTO || nr_engine(method)->supports(job->problem, NULL);
}

gboolean job_split(Job *job, NrSplitGoal goal, GError **error)
{
    if (is_for_pairs(job) && !job->pairing.from_sources) {
        for (guint source = 0; source < job->pairing.n_shares; source++)
            add_terminals(job, source, NETREL_NONE);
        return TRUE;
    }
    if (is_for_pairs(job) && !nr_targets_can_share(job->problem, nr_run_options(job->run))) {
        g_autoptr(NrSlice) whole = nr_slice_new();
        g_autoptr(GArray) targets = job_targets(job, whole);
        for (guint i = 0; i < targets->len; i++)
            add_terminals(job, NETREL_NONE, g_array_index(targets, guint, i));
        return TRUE;
    }
    if (!method_is_able(job))
        goal.count = 1;
    g_autoptr(GPtrArray) slices = nr_split(job->problem, goal, job->run, error);
    for (guint i = 0; slices && i < slices->len; i++)
        job_add_slice(job, g_steal_pointer(&slices->pdata[i]));
    return slices != NULL;
}

void job_set_results(Job *job, guint slice, GPtrArray *results)
{
    free_results(job->results->pdata[slice]);
    job->results->pdata[slice] = results;
}

guint job_count_done(const Job *job)
{
    guint count = 0;
    for (guint slice = 0; slice < job->results->len; slice++)
        count += job->results->pdata[slice] != NULL;
    return count;
}

static gboolean weights_add_up(const Job *job)
{
    mpq_t total;
    mpq_init(total);
    for (guint i = 0; i < job->slices->len; i++)
        mpq_add(total, total, ((const NrSlice *)job->slices->pdata[i])->weight);
    gboolean whole = mpq_cmp_ui(total, 1, 1) == 0;
    mpq_clear(total);
    return whole;
}

gboolean job_is_covered(const Job *job)
{
    gboolean by_source = is_for_pairs(job) && !job->pairing.from_sources;
    g_autoptr(NrSlice) whole = nr_slice_new();
    g_autoptr(GArray) targets = by_source ? NULL : job_targets(job, whole);
    gboolean by_target =
        is_for_pairs(job) && !by_source && job->slices->len == targets->len &&
        (targets->len == 0 || ((const NrSlice *)job->slices->pdata[0])->target != NETREL_NONE);
    for (guint i = 0; i < job->slices->len; i++) {
        const NrSlice *slice = job->slices->pdata[i];
        if (slice->source != (by_source ? i : NETREL_NONE) ||
            slice->target != (by_target ? g_array_index(targets, guint, i) : NETREL_NONE))
            return FALSE;
    }
    if (by_source)
        return job->slices->len == job->pairing.n_shares;
    return by_target || weights_add_up(job);
}

/* The sum bears the methods of its first slice, which is the costliest. */
static void add_to_sum(const Job *job, guint slice, guint index, NetrelResult **sum)
{
    const GPtrArray *results = job->results->pdata[slice];
    const NetrelResult *result = results->pdata[index];
    if (!*sum) {
        *sum = nr_result_for(job->problem, job->run, result->method);
        if (nr_run_options(job->run)->verify)
            (*sum)->verified_by = result->verified_by;
    }
    nr_slice_add(job->slices->pdata[slice], result, *sum);
}

NetrelResult *job_result(const Job *job)
{
    NetrelResult *sum = NULL;
    for (guint slice = 0; slice < job->slices->len; slice++)
        add_to_sum(job, slice, 0, &sum);
    return sum;
}

NetrelPairs *job_pairs(const Job *job)
{
    g_autoptr(GPtrArray) shares = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref);
    for (guint share = 0; share < job->pairing.n_shares; share++)
        g_ptr_array_add(shares, nr_pairing_share(&job->pairing, job->network, share));
    for (guint number = 0; number < job->slices->len; number++) {
        const NrSlice *slice = job->slices->pdata[number];
        const GPtrArray *results = job->results->pdata[number];
        GArray *pairs = shares->pdata[share_of(slice)];
        guint first = slice->target == NETREL_NONE ? 0 : number;
        for (guint i = 0; i < results->len; i++)
            add_to_sum(job, number, i, &g_array_index(pairs, NrPair, first + i).result);
    }
    return nr_pairs_new(shares);
}
