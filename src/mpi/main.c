/* netrel-mpi. Rank 0 runs the command line, with `eval` and `pairs` spread over all ranks; the
 * others only answer its tasks, so they read no file and print nothing. */
#include "cli/cli.h"
#include "cli/console.h"
#include "cli/message.h"
#include "cli/process.h"
#include "mpi/checkpoint.h"
#include "mpi/ranks/dispatch.h"
#include "run/machine.h"

enum {
    OWN_CHECKPOINT,
    OWN_SLICES,
    N_OWN_OPTIONS
};

static const CliOption own_options[N_OWN_OPTIONS] = {
    [OWN_CHECKPOINT] = {"checkpoint", "FILE", CLI_EVAL | CLI_PAIRS,
                        "keep finished slices in FILE, and go on from them", 0, FALSE},
    [OWN_SLICES] = {"slices", "N", CLI_EVAL | CLI_PAIRS,
                    "split the work into N slices (default: the fastest)", 0, FALSE},
};

/* The hooks take no data of their own. */
static const char *own_values[N_OWN_OPTIONS];
static Rank *self;

/* Whether to do just what `netrel` does, on rank 0. */
static gboolean works_alone(const NetrelOptions *options)
{
    return !own_values[OWN_CHECKPOINT] && !own_values[OWN_SLICES] &&
           (options->bounded || self->count == 1);
}

static gboolean read_goal(const NetrelOptions *options, NrSplitGoal *goal, GError **error)
{
    const char *slices = own_values[OWN_SLICES];
    guint64 count = 0;
    if (options->bounded)
        return cli_refuse(error, "--bounds is not sliced, so it does not go with %s; leave one out",
                          slices ? "--slices" : "--checkpoint");
    if (slices && !g_ascii_string_to_unsigned(slices, 10, 1, NR_MOST_SLICES, &count, NULL))
        return cli_refuse(error, "--slices takes a whole number from 1 to %d, not '%s'",
                          NR_MOST_SLICES, slices);
    *goal = (NrSplitGoal){
        .count = (guint)count,
        .ranks = self->count,
        .unsliced_speed =
            options->threads ? 1 : (double)nr_machine_cores() / self->allowance.threads,
        .resumable = own_values[OWN_CHECKPOINT] != NULL,
    };
    return TRUE;
}

static gboolean resume(Job *job, const char *path, GError **error)
{
    if (!checkpoint_resume(job, path, error))
        return FALSE;
    g_autofree char *note = g_strdup_printf("resuming with %u of %u slices done",
                                            job_count_done(job), job->slices->len);
    cli_complain(note);
    return TRUE;
}

static gboolean find_slices(Job *job, NrSplitGoal goal, GError **error)
{
    const char *path = own_values[OWN_CHECKPOINT];
    if (path && g_file_test(path, G_FILE_TEST_EXISTS))
        return resume(job, path, error);
    return job_split(job, goal, error) && (!path || checkpoint_start(job, path, error));
}

static Job *run_job(const NetrelNetwork *network, gboolean for_pairs, const NetrelOptions *options,
                    GError **error)
{
    NrSplitGoal goal = {0};
    if (!read_goal(options, &goal, error))
        return NULL;
    g_autoptr(Job) job = job_new(network, for_pairs, options, error);
    if (!job || !find_slices(job, goal, error))
        return NULL;
    /* A single slice goes to rank 0, which then need not share its host. */
    if (job->slices->len == 1)
        self->allowance = (Allowance){nr_machine_cores(), nr_run_memory_left(job->run)};
    return dispatch(self, job, error) ? g_steal_pointer(&job) : NULL;
}

static NetrelResult *evaluate(const NetrelNetwork *network, const NetrelOptions *options,
                              GError **error)
{
    if (works_alone(options))
        return netrel_evaluate(network, options, error);
    g_autoptr(Job) job = run_job(network, FALSE, options, error);
    return job ? job_result(job) : NULL;
}

static NetrelPairs *evaluate_pairs(const NetrelNetwork *network, const NetrelOptions *options,
                                   GError **error)
{
    if (works_alone(options))
        return netrel_evaluate_pairs(network, options, error);
    g_autoptr(Job) job = run_job(network, TRUE, options, error);
    return job ? job_pairs(job) : NULL;
}

static int lead(int argc, char **argv)
{
    CliHooks hooks = cli_default_hooks;
    hooks.program = "netrel-mpi";
    hooks.extra_options = own_options;
    hooks.extra_values = own_values;
    hooks.n_extra_options = N_OWN_OPTIONS;
    hooks.evaluate_pairs = evaluate_pairs;
    /* A suite uses this hook too, but is not spread. */
    if (argc > 1 && g_str_equal(argv[1], "eval"))
        hooks.evaluate = evaluate;
    int status = cli_main(argc, argv, &hooks);
    for (guint rank = 1; rank < self->count; rank++)
        rank_send(self, rank, LETTER_QUIT, g_strdup(""));
    return status;
}

static int serve(void)
{
    cli_process_start();
    Letter quit;
    while (!rank_wait(self, G_TIME_SPAN_DAY, &quit))
        continue;
    g_free(quit.text);
    return CLI_STATUS_DONE;
}

int main(int argc, char **argv)
{
    self = rank_join(&argc, &argv);
    int status = self->number == 0 ? lead(argc, argv) : serve();
    rank_leave(self);
    return status;
}
