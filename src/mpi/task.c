#include "mpi/task.h"

#include "engine/targets/each_target.h"
#include "mpi/records.h"

#include <netrel/error.h>

static void put_options(GString *text, const NetrelOptions *options)
{
    char timeout[G_ASCII_DTOSTR_BUF_SIZE];
    g_string_append_printf(text, " %u %d %d %u %" G_GUINT64_FORMAT " %s", options->method,
                           options->verify != FALSE, options->use_float != FALSE, options->threads,
                           options->max_memory,
                           g_ascii_dtostr(timeout, sizeof timeout, options->timeout));
}

static NetrelOptions *read_options(Words *words)
{
    NetrelOptions *options = netrel_options_new();
    options->method = words_number(words, G_MAXUINT);
    options->verify = words_number(words, 2) != 0;
    options->use_float = words_number(words, 2) != 0;
    options->threads = words_number(words, G_MAXUINT);
    options->max_memory = g_ascii_strtoull(words_next(words), NULL, 10);
    options->timeout = g_ascii_strtod(words_next(words), NULL);
    return options;
}

char *task_new(const Job *job, guint slice, guint lanes)
{
    g_autoptr(NrProblem) problem = nr_slice_problem(job->slices->pdata[slice], job->problem);
    g_autoptr(GArray) targets = job_targets(job, job->slices->pdata[slice]);
    GString *task = g_string_new(NULL);
    words_put_number(task, slice);
    words_put_number(task, lanes);
    put_options(task, nr_run_options(job->run));
    record_put_problem(task, problem);
    words_put_list(task, (const guint *)targets->data, targets->len);
    return g_string_free(task, FALSE);
}

static GPtrArray *evaluate(const NrProblem *problem, const GArray *targets,
                           const NetrelOptions *options, GError **error)
{
    g_autoptr(NrRun) run = nr_run_new(options);
    g_autoptr(GPtrArray) results = results_new();
    if (nr_problem_target(problem) != NETREL_NONE) {
        g_ptr_array_add(results, nr_evaluate(problem, run, error));
        return results->pdata[0] ? g_steal_pointer(&results) : NULL;
    }
    g_autoptr(GPtrArray) all = nr_evaluate_all_targets(problem, run, error);
    if (!all)
        return NULL;
    for (guint i = 0; i < targets->len; i++)
        g_ptr_array_add(results, g_steal_pointer(&all->pdata[g_array_index(targets, guint, i)]));
    return g_steal_pointer(&results);
}

static void limit(NetrelOptions *options, Allowance allowance, guint lanes)
{
    options->threads = MAX(1, (options->threads ? options->threads : allowance.threads) / lanes);
    options->max_memory =
        MAX(1, (options->max_memory ? options->max_memory : allowance.memory) / lanes);
}

// NOLINTNEXTLINE(readability-non-const-parameter): Words cuts up the text
char *task_run(char *task, Allowance allowance, GCancellable *cancellable)
{
    Words words = {task, FALSE};
    guint slice = words_number(&words, G_MAXUINT);
    guint lanes = words_number(&words, G_MAXUINT);
    g_autoptr(NetrelOptions) options = read_options(&words);
    g_auto(OwnedProblem) owned = record_problem(&words);
    g_autoptr(GArray) targets = g_array_new(FALSE, FALSE, sizeof(guint));
    words_list(&words, owned.problem->n_nodes, targets);
    g_assert(words_ended_well(&words));
    limit(options, allowance, lanes);
    netrel_options_set_cancellable(options, cancellable);

    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) results = evaluate(owned.problem, targets, options, &error);
    GString *answer = g_string_new(NULL);
    words_put_number(answer, slice);
    words_put_number(answer, results ? NETREL_NONE : (guint)error->code);
    if (results)
        record_put_results(answer, results);
    else
        g_string_append_printf(answer, " %s", error->message);
    return g_string_free(answer, FALSE);
}

// NOLINTNEXTLINE(readability-non-const-parameter): Words cuts up the text
gboolean task_take_answer(Job *job, char *answer, guint *slice, GError **error)
{
    Words words = {answer, FALSE};
    *slice = words_number(&words, job->slices->len);
    guint code = words_number_or_none(&words, G_MAXINT);
    if (code != NETREL_NONE) {
        g_set_error_literal(error, NETREL_ERROR, (int)code, words.rest);
        return FALSE;
    }
    job_set_results(job, *slice, record_results(&words));
    g_assert(words_ended_well(&words));
    return TRUE;
}
