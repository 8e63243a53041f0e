/* Measures the work of slices against that of the unsliced run, as CPU time on one thread.
 *
 * Usage: slice-work FILE SOURCE TARGET Q COUNT...; prints a row of a Markdown table for each COUNT.
 */
#include "mpi/slices/split.h"

#include <math.h>
#include <netrel/netrel.h>
#include <stdio.h>
#include <time.h>

enum {
    FIRST_COUNT = 5
};

static NetrelNetwork *load(char **argv, GError **error)
{
    g_autoptr(NetrelBuilder) builder = netrel_builder_new();
    g_autofree char *fail = g_strconcat("fail=", argv[4], NULL);
    netrel_builder_add_source(builder, argv[2]);
    netrel_builder_set_target(builder, argv[3]);
    if (!netrel_builder_add_default(builder, NETREL_COMPONENT_LINK, fail, error) ||
        !netrel_builder_load_file(builder, argv[1], error))
        return NULL;
    return netrel_builder_finish(builder, NETREL_REQUIRE_ALL, error);
}

static double seconds_since(clock_t start)
{
    return (double)(clock() - start) / CLOCKS_PER_SEC;
}

static gboolean measure(const NrProblem *problem, guint count, NrRun *run,
                        const NetrelResult *whole, double whole_time, GError **error)
{
    clock_t start = clock();
    g_autoptr(GPtrArray) slices = nr_split(problem, (NrSplitGoal){count, 1, 1, FALSE}, run, error);
    if (!slices)
        return FALSE;
    double slicing = seconds_since(start);
    double total = 0;
    double largest = 0;
    g_autoptr(NetrelResult) sum = nr_result_for(problem, run, whole->method);
    for (guint i = 0; i < slices->len; i++) {
        start = clock();
        g_autoptr(NrProblem) sliced = nr_slice_problem(slices->pdata[i], problem);
        g_autoptr(NetrelResult) result = nr_evaluate(sliced, run, error);
        if (!result)
            return FALSE;
        double time = seconds_since(start);
        total += time;
        largest = fmax(largest, time);
        nr_slice_add(slices->pdata[i], result, sum);
    }
    printf("| %u | %.3f | %.2f | %.3f |\n", slices->len, slicing / whole_time, total / whole_time,
           largest / whole_time);
    fflush(stdout);
    return nr_result_compare(whole, sum, FALSE, error);
}

static gboolean measure_all(char **argv, GError **error)
{
    g_autoptr(NetrelNetwork) network = load(argv, error);
    if (!network)
        return FALSE;
    g_autoptr(NetrelOptions) options = netrel_options_new();
    netrel_options_set_threads(options, 1);
    g_autoptr(NrRun) run = nr_run_new(options);
    g_autoptr(NrProblem) problem = nr_problem_from_network(network, NETREL_REQUIRE_ALL, error);
    clock_t start = clock();
    g_autoptr(NetrelResult) whole = problem ? nr_evaluate(problem, run, error) : NULL;
    if (!whole)
        return FALSE;
    double whole_time = seconds_since(start);
    printf("Unsliced: %.2f s by %s.\n\n"
           "| slices | slicing | total work | largest slice |\n|---|---|---|---|\n",
           whole_time, netrel_method_name(whole->method));
    for (char **word = argv + FIRST_COUNT; *word; word++) {
        guint64 count = 0;
        if (!g_ascii_string_to_unsigned(*word, 10, 1, NR_MOST_SLICES, &count, error) ||
            !measure(problem, (guint)count, run, whole, whole_time, error))
            return FALSE;
    }
    return TRUE;
}

int main(int argc, char **argv)
{
    g_autoptr(GError) error = NULL;
    if (argc > FIRST_COUNT && measure_all(argv, &error))
        return 0;
    fprintf(stderr, "%s\n",
            error ? error->message : "usage: slice-work FILE SOURCE TARGET Q COUNT...");
    return 1;
}
