/* All pairs as one pass over all targets for each source, after the idea of Yeh (2006) that pairs
 * should share their work: n passes in place of n^2 evaluations. */
#include "analysis/pairs.h"

#include "analysis/ranking.h"
#include "engine/engine.h"
#include "engine/targets/each_target.h"

#include <stdatomic.h>

enum {
    /* The pair, its place in the order, its result, and the allocator's share of eight numbers. */
    BYTES_FOR_A_PAIR = sizeof(NrPair) + sizeof(NetrelResult) + 16 + 8 * 32
};

struct NetrelPairs {
    GPtrArray *shares;
    GPtrArray *ranking; /* of the shares' pairs */
    const GError *stop_reason;
};

typedef struct {
    const NetrelNetwork *network;
    NrPairing pairing;
    NrProblem *problem;
    NrRun *run;
    GPtrArray *shares;
    atomic_uint done;
    GError *_Atomic error; /* the first */
} Job;

static gboolean directions_may_differ(const NetrelNetwork *network)
{
    for (guint link = 0; link < netrel_network_link_count(network); link++)
        if (netrel_network_link_is_arc(network, link))
            return TRUE;
    for (guint node = 0; node < netrel_network_node_count(network); node++)
        if (netrel_network_node_need(network, node) > 1)
            return TRUE;
    return FALSE;
}

NrPairing nr_pairing_of(const NetrelNetwork *network)
{
    guint n_sources = netrel_network_source_count(network);
    NrPairing pairing = {
        .n_nodes = netrel_network_node_count(network),
        .from_sources = n_sources > 0,
        .both_ways = directions_may_differ(network),
        .source = n_sources == 1 ? netrel_network_source(network, 0) : NETREL_NONE,
    };
    if (pairing.from_sources)
        pairing.n_shares = 1;
    else if (pairing.n_nodes > 1)
        pairing.n_shares = pairing.both_ways ? pairing.n_nodes : pairing.n_nodes - 1;
    return pairing;
}

static void clear_pair(gpointer pair)
{
    g_clear_pointer(&((NrPair *)pair)->result, netrel_result_free);
}

GArray *nr_pairing_share(const NrPairing *pairing, const NetrelNetwork *network, guint share)
{
    g_autofree guint8 *is_source = g_new0(guint8, pairing->n_nodes);
    for (guint i = 0; i < netrel_network_source_count(network); i++)
        is_source[netrel_network_source(network, i)] = TRUE;
    if (!pairing->from_sources)
        is_source[share] = TRUE;
    GArray *pairs = g_array_new(FALSE, FALSE, sizeof(NrPair));
    g_array_set_clear_func(pairs, clear_pair);
    for (guint node = pairing->both_ways ? 0 : share; node < pairing->n_nodes; node++) {
        NrPair pair = {pairing->from_sources ? pairing->source : share, node, NULL};
        if (!is_source[node])
            g_array_append_val(pairs, pair);
    }
    return pairs;
}

static gsize digit_bytes(const NetrelResult *result)
{
    mpq_srcptr numbers[] = {result->unreliability, result->reliability, result->lower,
                            result->upper};
    gsize limbs = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(numbers); i++)
        limbs += mpz_size(mpq_numref(numbers[i])) + mpz_size(mpq_denref(numbers[i]));
    return limbs * sizeof(mp_limb_t);
}

static gboolean evaluate_pairs(const Job *job, const NrProblem *problem, GArray *pairs, NrRun *run,
                               GError **error)
{
    g_autofree guint *nodes = g_new(guint, pairs->len + 1);
    for (guint i = 0; i < pairs->len; i++)
        nodes[i] = g_array_index(pairs, NrPair, i).target;
    NrTargetQuery query = {pairs->len, nodes,
                           .fraction_effort = NR_FRACTION_EFFORT / job->pairing.n_shares};
    g_autoptr(NrTargetAnswers) answers = nr_evaluate_each_target(problem, &query, run, error);
    for (guint i = 0; answers && i < pairs->len; i++)
        g_array_index(pairs, NrPair, i).result = g_steal_pointer(&answers->results->pdata[i]);
    return answers != NULL;
}

static GArray *evaluate_share(const Job *job, guint share, NrRun *run, GError **error)
{
    g_autoptr(NrProblem) problem = nr_problem_copy(job->problem, 0, 0);
    nr_problem_set_target(problem, NETREL_NONE);
    if (!job->pairing.from_sources)
        nr_problem_add_source(problem, share);
    g_autoptr(GArray) pairs = nr_pairing_share(&job->pairing, job->network, share);
    if (!evaluate_pairs(job, problem, pairs, run, error))
        return NULL;
    gsize bytes = 0;
    for (guint i = 0; i < pairs->len; i++)
        bytes += digit_bytes(g_array_index(pairs, NrPair, i).result);
    return nr_run_reserve(run, bytes, error) ? g_steal_pointer(&pairs) : NULL;
}

static void run_share(guint share, G_GNUC_UNUSED guint worker, gpointer data)
{
    Job *job = data;
    if (job->error)
        return;
    g_autoptr(NrRun) run = nr_run_new_child(job->run, NULL, TRUE);
    GError *error = NULL;
    GError *none = NULL;
    job->shares->pdata[share] = evaluate_share(job, share, run, &error);
    if (error && !atomic_compare_exchange_strong(&job->error, &none, error))
        g_error_free(error);
    nr_run_progress(job->run, "evaluating pairs", (double)++job->done / job->pairing.n_shares);
}

static void end_job(Job *job)
{
    nr_run_free(job->run);
    nr_problem_free(job->problem);
    if (job->shares)
        g_ptr_array_unref(job->shares);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Job, end_job)

gboolean nr_pairing_reserve(const NrPairing *pairing, NrRun *run, GError **error)
{
    double count = (double)pairing->n_shares * pairing->n_nodes;
    if (!pairing->from_sources && !pairing->both_ways)
        count /= 2;
    double bytes = count * BYTES_FOR_A_PAIR;
    if (count < G_MAXUINT && bytes <= (double)nr_run_memory_left(run))
        return nr_run_reserve(run, (gsize)bytes, error);
    nr_run_refuse_memory(run, bytes, error);
    if (!pairing->from_sources)
        g_prefix_error(error, "there are too many pairs (choose one source with -s): ");
    return FALSE;
}

static void free_share(gpointer share)
{
    if (share)
        g_array_unref(share);
}

NetrelPairs *netrel_evaluate_pairs(const NetrelNetwork *network, const NetrelOptions *options,
                                   GError **error)
{
    g_auto(Job) job = {.network = network, .pairing = nr_pairing_of(network)};
    job.run = nr_run_new(options);
    job.problem = nr_problem_from_network(network, NETREL_REQUIRE_FAILURE_DATA, error);
    if (!job.problem || !nr_pairing_reserve(&job.pairing, job.run, error))
        return NULL;
    job.shares = g_ptr_array_new_with_free_func(free_share);
    g_ptr_array_set_size(job.shares, (int)job.pairing.n_shares);
    if (job.pairing.n_shares == 1) {
        /* The engine has the threads, and the progress, to itself. */
        job.shares->pdata[0] = evaluate_share(&job, 0, job.run, error);
        return job.shares->pdata[0] ? nr_pairs_new(job.shares) : NULL;
    }
    nr_run_parallel(job.run, job.pairing.n_shares, run_share, &job);
    if (job.error) {
        g_propagate_error(error, job.error);
        return NULL;
    }
    return nr_pairs_new(job.shares);
}

static mpq_srcptr worst_case(guint index, G_GNUC_UNUSED mpq_ptr scratch, gconstpointer pairs)
{
    return nr_result_most(((const NrPair *const *)pairs)[index]->result);
}

NetrelPairs *nr_pairs_new(GPtrArray *shares)
{
    NetrelPairs *pairs = g_new0(NetrelPairs, 1);
    pairs->shares = g_ptr_array_ref(shares);
    g_autoptr(GPtrArray) by_node = g_ptr_array_new();
    gboolean bounded = FALSE;
    for (guint share = 0; share < shares->len; share++) {
        const GArray *members = shares->pdata[share];
        for (guint i = 0; i < members->len; i++) {
            NrPair *pair = &g_array_index(members, NrPair, i);
            g_ptr_array_add(by_node, pair);
            bounded |= pair->result->accuracy == NETREL_ACCURACY_BOUNDED;
            if (!pairs->stop_reason)
                pairs->stop_reason = pair->result->stop_reason;
        }
    }
    for (guint i = 0; bounded && i < by_node->len; i++)
        nr_result_widen(((NrPair *)by_node->pdata[i])->result);

    g_autofree guint *order = nr_order_by_falling_value(by_node->len, worst_case, by_node->pdata);
    pairs->ranking = g_ptr_array_sized_new(by_node->len);
    for (guint i = 0; i < by_node->len; i++)
        g_ptr_array_add(pairs->ranking, by_node->pdata[order[i]]);
    return pairs;
}

void netrel_pairs_keep_worst(NetrelPairs *pairs, guint count)
{
    if (count < pairs->ranking->len)
        g_ptr_array_set_size(pairs->ranking, (gint)count);
}

void netrel_pairs_free(NetrelPairs *pairs)
{
    if (!pairs)
        return;
    g_ptr_array_unref(pairs->ranking);
    g_ptr_array_unref(pairs->shares);
    g_free(pairs);
}

guint netrel_pairs_count(const NetrelPairs *pairs)
{
    return pairs->ranking->len;
}

guint netrel_pairs_source(const NetrelPairs *pairs, guint index)
{
    g_return_val_if_fail(index < pairs->ranking->len, NETREL_NONE);
    return ((const NrPair *)pairs->ranking->pdata[index])->source;
}

guint netrel_pairs_target(const NetrelPairs *pairs, guint index)
{
    g_return_val_if_fail(index < pairs->ranking->len, NETREL_NONE);
    return ((const NrPair *)pairs->ranking->pdata[index])->target;
}

const NetrelResult *netrel_pairs_result(const NetrelPairs *pairs, guint index)
{
    g_return_val_if_fail(index < pairs->ranking->len, NULL);
    return ((const NrPair *)pairs->ranking->pdata[index])->result;
}

const GError *netrel_pairs_stop_reason(const NetrelPairs *pairs)
{
    return pairs->stop_reason;
}
