#include "mpi/checkpoint.h"

#include "mpi/records.h"

#include <string.h>

static char *problem_line(const Job *job)
{
    g_autoptr(GString) text = g_string_new(nr_run_options(job->run)->use_float ? "float" : "exact");
    record_put_problem(text, job->problem);
    g_autofree char *hash = g_compute_checksum_for_string(G_CHECKSUM_SHA256, text->str, -1);
    return g_strdup_printf("problem %s\n", hash);
}

gboolean checkpoint_start(Job *job, const char *path, GError **error)
{
    g_autofree char *first = problem_line(job);
    g_autoptr(GString) lines = g_string_new(first);
    for (guint i = 0; i < job->slices->len; i++) {
        g_string_append(lines, "slice");
        record_put_slice(lines, job->slices->pdata[i]);
        g_string_append_c(lines, '\n');
    }
    g_autofree char *stored = NULL;
    if (journal_create(path, lines->str, error))
        job->journal = journal_open(path, &stored, error);
    return job->journal != NULL;
}

gboolean checkpoint_save(Job *job, guint slice, GError **error)
{
    if (!job->journal)
        return TRUE;
    g_autoptr(GString) line = g_string_new("done");
    words_put_number(line, slice);
    record_put_results(line, job->results->pdata[slice]);
    g_string_append_c(line, '\n');
    return journal_append(job->journal, line->str, error);
}

/* A run must not claim a method or a verification that an earlier one did not use. */
static gboolean meet_options(const GPtrArray *results, const NetrelOptions *options)
{
    for (guint i = 0; i < results->len; i++) {
        const NetrelResult *result = results->pdata[i];
        if ((options->method != NETREL_METHOD_AUTO && options->method != result->method) ||
            (options->verify && result->verified_by == NETREL_METHOD_AUTO))
            return FALSE;
    }
    return TRUE;
}

static gboolean read_slice(Job *job, Words *words)
{
    job_add_slice(job, record_slice(words, job->problem));
    return words_ended_well(words);
}

static gboolean read_done(Job *job, Words *words)
{
    guint slice = words_number(words, job->slices->len);
    g_autoptr(GPtrArray) results = record_results(words);
    if (!words_ended_well(words))
        return FALSE;
    g_autoptr(GArray) targets = job_targets(job, job->slices->pdata[slice]);
    if (results->len != targets->len)
        return FALSE;
    if (meet_options(results, nr_run_options(job->run)))
        job_set_results(job, slice, g_steal_pointer(&results));
    return TRUE;
}

/* Reads the lines at *REST for as long as they start with KEYWORD. */
static gboolean read_lines(Job *job, char **rest, const char *keyword,
                           gboolean (*read_line)(Job *job, Words *words))
{
    while (strncmp(*rest, keyword, strlen(keyword)) == 0) {
        Words words = {*rest + strlen(keyword), FALSE};
        char *end = strchr(*rest, '\n');
        if (!end)
            return FALSE;
        *end = '\0';
        *rest = end + 1;
        if (!read_line(job, &words))
            return FALSE;
    }
    return TRUE;
}

gboolean checkpoint_resume(Job *job, const char *path, GError **error)
{
    g_autofree char *lines = NULL;
    job->journal = journal_open(path, &lines, error);
    if (!job->journal)
        return FALSE;
    g_autofree char *first = problem_line(job);
    if (!g_str_has_prefix(lines, first))
        return journal_refuse(path,
                              "is for another problem (the command, network, terminals, "
                              "probabilities or --float differ)",
                              error);
    char *rest = lines + strlen(first);
    return (read_lines(job, &rest, "slice ", read_slice) && job_is_covered(job) &&
            read_lines(job, &rest, "done ", read_done) && !*rest) ||
           journal_refuse(path, "is damaged", error);
}
