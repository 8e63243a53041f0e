#include "analysis/shares.h"

#include "base/scanner.h"
#include "engine/engine.h"
#include "engine/targets/each_target.h"
#include "model/problem_text.h"

#include <netrel/error.h>

static void free_pairs(gpointer pairs)
{
    if (pairs)
        g_array_unref(pairs);
}

NrShares *nr_shares_new(NrPairing pairing, const NrProblem *problem, NrRun *run)
{
    NrShares *shares = g_new(NrShares, 1);
    *shares = (NrShares){pairing, problem, run, g_ptr_array_new_with_free_func(free_pairs), 0};
    g_ptr_array_set_size(shares->pairs, (int)pairing.n_shares);
    return shares;
}

void nr_shares_free(NrShares *shares)
{
    if (shares)
        g_ptr_array_unref(shares->pairs);
    g_free(shares);
}

static void clear_pair(gpointer pair)
{
    g_clear_pointer(&((NrPair *)pair)->result, netrel_result_free);
}

GArray *nr_shares_list(const NrShares *shares, guint share)
{
    const NrProblem *problem = shares->problem;
    g_autofree guint8 *is_source = nr_problem_mark_sources(problem);
    guint source = problem->n_sources == 1 ? problem->sources[0] : NETREL_NONE;
    if (!shares->pairing.from_sources)
        is_source[source = share] = TRUE;
    GArray *pairs = g_array_new(FALSE, FALSE, sizeof(NrPair));
    g_array_set_clear_func(pairs, clear_pair);
    for (guint node = shares->pairing.both_ways ? 0 : share; node < problem->n_nodes; node++) {
        NrPair pair = {source, node, NULL};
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

/* Takes over PAIRS, which have their results. */
static gboolean finish_share(NrShares *shares, guint share, GArray *pairs, GError **error)
{
    shares->pairs->pdata[share] = pairs;
    if (shares->pairing.n_shares > 1)
        nr_run_progress(shares->run, "evaluating pairs",
                        (double)++shares->n_done / shares->pairing.n_shares);
    gsize bytes = 0;
    for (guint i = 0; i < pairs->len; i++)
        bytes += digit_bytes(g_array_index(pairs, NrPair, i).result);
    return nr_run_reserve(shares->run, bytes, error);
}

static gboolean evaluate_share(NrShares *shares, guint share, NrRun *run, GError **error)
{
    g_autoptr(NrProblem) problem = nr_problem_copy(shares->problem, 0, 0);
    if (!shares->pairing.from_sources)
        nr_problem_add_source(problem, share);
    g_autoptr(GArray) pairs = nr_shares_list(shares, share);
    g_autofree guint *nodes = g_new(guint, pairs->len + 1);
    for (guint i = 0; i < pairs->len; i++)
        nodes[i] = g_array_index(pairs, NrPair, i).target;
    NrTargetQuery query = {pairs->len, nodes,
                           .fraction_effort = NR_FRACTION_EFFORT / shares->pairing.n_shares};
    g_autoptr(NrTargetAnswers) answers = nr_evaluate_each_target(problem, &query, run, error);
    if (!answers)
        return FALSE;
    for (guint i = 0; i < pairs->len; i++)
        g_array_index(pairs, NrPair, i).result = g_steal_pointer(&answers->results->pdata[i]);
    return finish_share(shares, share, g_steal_pointer(&pairs), error);
}

/* A rank's tasks are every STRIDE-th of the numbers. */
typedef struct {
    NrShares *shares;
    const guint *numbers;
    gsize stride;
    GError *_Atomic error; /* the first */
} Round;

static void run_share(guint task, G_GNUC_UNUSED guint worker, gpointer data)
{
    Round *round = data;
    if (round->error)
        return;
    g_autoptr(NrRun) run = nr_run_new_child(round->shares->run, NULL, TRUE);
    GError *error = NULL;
    GError *none = NULL;
    if (!evaluate_share(round->shares, round->numbers[task * round->stride], run, &error) &&
        !atomic_compare_exchange_strong(&round->error, &none, error))
        g_error_free(error);
}

static gboolean evaluate_own(NrShares *shares, const guint *numbers, guint count, guint rank,
                             guint n_ranks, GError **error)
{
    Round round = {shares, numbers + MIN(rank, count), n_ranks, NULL};
    nr_run_parallel(shares->run, (count + n_ranks - 1 - rank) / n_ranks, run_share, &round);
    if (round.error)
        g_propagate_error(error, round.error);
    return !round.error;
}

static void send_result(NrRanks *ranks, const NetrelResult *result)
{
    g_autoptr(GString) text = g_string_new(NULL);
    nr_put_number(text, result->accuracy);
    nr_put_number(text, result->downgraded != FALSE);
    nr_put_number(text, result->method);
    nr_put_number(text, result->verified_by);
    nr_put_fraction(text, result->unreliability);
    nr_put_fraction(text, result->reliability);
    nr_put_fraction(text, result->lower);
    nr_put_fraction(text, result->upper);
    if (result->stop_reason)
        g_string_append_printf(text, " %d %s", result->stop_reason->code,
                               result->stop_reason->message);
    nr_ranks_send_text(ranks, 0, text->str);
}

static NetrelResult *receive_result(NrRanks *ranks, guint from)
{
    g_autofree char *text = nr_ranks_receive_text(ranks, from);
    NrScanner words = {text, FALSE};
    NetrelResult *result = nr_result_new(nr_scanner_number(&words, G_MAXINT), NETREL_METHOD_AUTO);
    result->downgraded = nr_scanner_number(&words, 2) != 0;
    result->method = nr_scanner_number(&words, NR_N_METHODS);
    result->verified_by = nr_scanner_number(&words, NR_N_METHODS);
    nr_scanner_probability(&words, result->unreliability);
    nr_scanner_probability(&words, result->reliability);
    nr_scanner_probability(&words, result->lower);
    nr_scanner_probability(&words, result->upper);
    if (nr_scanner_has_more(&words)) {
        int code = (int)nr_scanner_number(&words, G_MAXINT);
        result->stop_reason = g_error_new_literal(NETREL_ERROR, code, words.rest);
    }
    g_assert(!words.bad);
    return result;
}

/* Collective. The ranks take the shares in turn, and rank 0 gets all results. */
static gboolean evaluate_together(NrShares *shares, NrRanks *ranks, const guint *numbers,
                                  guint count, GError **error)
{
    g_autoptr(GError) failure = NULL;
    evaluate_own(shares, numbers, count, ranks->number, ranks->count, &failure);
    if (!nr_ranks_agree(ranks, shares->run, failure, error))
        return FALSE;
    gboolean fits = TRUE;
    for (guint i = 0; i < count; i++) {
        guint owner = i % ranks->count;
        GArray *pairs = shares->pairs->pdata[numbers[i]];
        if (owner > 0 && ranks->number == owner) {
            for (guint pair = 0; pair < pairs->len; pair++)
                send_result(ranks, g_array_index(pairs, NrPair, pair).result);
        } else if (owner > 0 && ranks->number == 0) {
            pairs = nr_shares_list(shares, numbers[i]);
            for (guint pair = 0; pair < pairs->len; pair++)
                g_array_index(pairs, NrPair, pair).result = receive_result(ranks, owner);
            fits = finish_share(shares, numbers[i], pairs, fits ? error : NULL) && fits;
        }
    }
    return fits;
}

guint nr_shares_at_once(const NrShares *shares)
{
    return nr_run_threads(shares->run) * nr_ranks_available(shares->run);
}

gboolean nr_shares_evaluate(NrShares *shares, const guint *numbers, guint count, GError **error)
{
    /* The engine then has the threads, the ranks and the progress to itself. */
    if (shares->pairing.n_shares == 1)
        return evaluate_share(shares, 0, shares->run, error);
    if (nr_ranks_available(shares->run) == 1)
        return evaluate_own(shares, numbers, count, 0, 1, error);
    NrRanks *ranks = nr_ranks_order(shares->run, NR_ORDER_SOURCES);
    g_free(nr_ranks_broadcast_text(ranks, nr_problem_text(shares->problem)));
    nr_ranks_broadcast(ranks, &shares->pairing, sizeof shares->pairing);
    nr_ranks_broadcast(ranks, &count, sizeof count);
    nr_ranks_broadcast(ranks, (gpointer)numbers, count * sizeof *numbers);
    gboolean done = evaluate_together(shares, ranks, numbers, count, error);
    nr_ranks_release(ranks);
    return done;
}

void nr_shares_serve(NrRanks *ranks, NrRun *run)
{
    g_autofree char *text = nr_ranks_broadcast_text(ranks, NULL);
    g_auto(NrOwnedProblem) owned = nr_problem_of_text(text);
    NrPairing pairing = {0};
    nr_ranks_broadcast(ranks, &pairing, sizeof pairing);
    guint count = 0;
    nr_ranks_broadcast(ranks, &count, sizeof count);
    g_autofree guint *numbers = g_new(guint, count);
    nr_ranks_broadcast(ranks, numbers, count * sizeof *numbers);
    g_autoptr(NrShares) shares = nr_shares_new(pairing, owned.problem, run);
    evaluate_together(shares, ranks, numbers, count, NULL);
}
