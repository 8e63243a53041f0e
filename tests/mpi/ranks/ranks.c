/* netrel-mpi under mpirun, on this machine alone. */
#include "support/runner.h"
#include "support/shell.h"

#include <unistd.h>

/* `on N ARGS` runs N ranks; `same N OWN_OPTIONS ARGS` compares their output with netrel's. */
#define SCRIPT(text)                                                                               \
    "set -e; netrel generate grid 4 4 > grid.rel; netrel generate grid 10 10 > big.rel\n"          \
    "launch() { n=$1; shift; mpirun --quiet --oversubscribe -n $n \"$@\"; }\n"                     \
    "on() { n=$1; shift; launch $n netrel-mpi \"$@\"; }\n"                                         \
    "same() { n=$1 own=$2; shift 2; netrel \"$@\" > want; on $n \"$@\" $own > got; "               \
    "diff want got; }\n"                                                                           \
    "die() { at=$1; shift; ! launch 2 -x DIE_AT_SYNC=$at '" TOP_BUILDDIR                           \
    "/tests/mpi/netrel-mpi-mortal' \"$@\" > /dev/null 2>&1; }\n" text

#define EVAL "eval grid.rel -q 0.1 --fraction"
#define PAIRS "pairs grid.rel -q 0.1 --fraction"

/* Tables that are spread, and numbers long enough for each rank to take its own moduli. */
#define WIDE "big.rel -q 0.5"
#define LONG "eval long.rel -q 1e-30 --fraction --threads 1"
#define WITH_LONG "netrel generate grid 7 7 > long.rel\n"

static const Example examples[] = {
    {SCRIPT("same 1 '' " EVAL), 0, NULL, NULL},
    {SCRIPT("same 2 '--slices 9' " EVAL " --method mcv --verify"), 0, NULL, NULL},
    {SCRIPT("same 4 '' eval " WIDE " --fraction"), 0, NULL, NULL},
    {SCRIPT("same 3 '' eval " WIDE " --bounds 1e-14 --json"), 0, NULL, NULL},
    {SCRIPT("same 2 '' report " WIDE " --float --csv"), 0, NULL, NULL},
    {SCRIPT(WITH_LONG "same 3 '' " LONG), 0, NULL, NULL},
    {SCRIPT("same 2 '--threads 2' " PAIRS), 0, NULL, NULL},
    {SCRIPT("same 2 '--checkpoint c' pairs bridge.rel -s a --method sdp\n"
            "same 1 '--checkpoint c' pairs bridge.rel -s a --method sdp"),
     0, NULL, "netrel: resuming with 3 of 3 slices done\n"},
    {SCRIPT("on 3 eval - --slices 3 < bridge.rel"), 0, "*0.02152*", NULL},
    {SCRIPT("same 2 '' eval bridge.rel --link capacity=1 --demand 2"), 0, NULL, NULL},
    {SCRIPT("same 2 '' cuts bridge.rel"), 0, NULL, NULL},
    /* Making the file takes two waits, and so does each line: for itself, and for the seal. */
    {SCRIPT(WITH_LONG "die 7 " LONG " --checkpoint c; cp c d; same 3 '--checkpoint c' " LONG "\n"
                      "netrel " LONG " --checkpoint d | diff want -"),
     0, NULL,
     "netrel: resuming with 0 of 1 slices done, and the residues for * moduli\nnetrel: resuming *"},
    {SCRIPT("die 12 " PAIRS " --checkpoint c; same 1 '--checkpoint c' " PAIRS), 0, NULL,
     "netrel: resuming with 5 of 15 slices done\n"},
    {SCRIPT("on 1 " EVAL " --checkpoint c > got; on 2 eval grid.rel -q 0.2 --checkpoint c"), 2,
     NULL, "netrel: the checkpoint c is for another problem*afresh\n"},
    {SCRIPT("on 3 eval " WIDE " --fraction --max-memory 1M 2> err || echo $? $(wc -l < err)"), 0,
     "3 1\n", NULL},
    {SCRIPT("on 2 eval bridge.rel --slices 0"), 2, NULL, "netrel: --slices takes *, not '0'\n"},
};

START_TEST(example)
{
    check_example(&examples[_i]);
}
END_TEST

static void confine_open_mpi(void)
{
    g_setenv("OMPI_MCA_pml", "ob1", TRUE);
    g_setenv("OMPI_MCA_btl", "self,vader", TRUE);
    g_setenv("OMPI_MCA_oob_tcp_if_include", "lo", TRUE);
    g_setenv("OMPI_MCA_ras", "^slurm", TRUE);
    g_setenv("OMPI_MCA_plm", "isolated", TRUE);
    g_setenv("OMPI_MCA_odls_base_sigkill_timeout", "0", TRUE);
    if (geteuid() == 0) {
        g_setenv("OMPI_ALLOW_RUN_AS_ROOT", "1", TRUE);
        g_setenv("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1", TRUE);
    }
}

TEST_TOPIC(ranks)
{
    tcase_add_checked_fixture(tests, confine_open_mpi, NULL);
    tcase_add_checked_fixture(tests, shell_set_up, shell_tear_down);
    tcase_add_loop_test(tests, example, 0, G_N_ELEMENTS(examples));
}
