/* Output files appear whole or not at all, and never in place of the input. */
#include "support/runner.h"
#include "support/shell.h"

#define INPUT_SURVIVES "; status=$?; netrel cuts bridge.rel --count; exit $status"
#define LIST_AND_OLD "; status=$?; ls -A; cat old; exit $status"
#define IS_THE_INPUT 2, "4\n", "netrel: *that is the input*"

static const Example examples[] = {
    {"netrel eval bridge.rel -o x.json && ls -A && head -1 x.json", 0, "bridge.rel\nx.json\n{\n",
     NULL},
    {"netrel cuts bridge.rel --max-order 1 -o none && wc -c <none", 0, "*0\n", NULL},
    {"netrel cuts bridge.rel --count -o -", 0, "4\n", NULL},
    {"netrel eval bridge.rel -o absent/x", 2, NULL, "*absent/x: its folder does not exist\n"},
    {"netrel eval bridge.rel -o .", 2, NULL, "netrel: cannot write .: Is a directory\n"},

    {"netrel convert bridge.rel -o ./bridge.rel" INPUT_SURVIVES, IS_THE_INPUT},
    {"ln -s bridge.rel x; netrel eval bridge.rel -o x" INPUT_SURVIVES, IS_THE_INPUT},
    {"ln bridge.rel x; netrel eval bridge.rel -o x" INPUT_SURVIVES, IS_THE_INPUT},
    {"netrel convert - -o bridge.rel <bridge.rel" INPUT_SURVIVES, IS_THE_INPUT},
    {"netrel eval bridge.rel >>bridge.rel" INPUT_SURVIVES, IS_THE_INPUT},

    {"mkdir d; echo >d/real; chmod 640 d/real; ln -s real d/x; netrel cuts bridge.rel --count -o "
     "d/x;"
     "test -L d/x && cat d/real && stat -c %a d/real",
     0, "4\n640\n", NULL},
    {"ln -s later x; netrel cuts bridge.rel --count -o x; cat later", 0, "4\n", NULL},
    {"umask 027; netrel eval bridge.rel -o x; stat -c %a x", 0, "640\n", NULL},
    {"mkfifo x; cat x & netrel cuts bridge.rel --count -o x; wait; test -p x", 0, "4\n", NULL},
    {"ln -s /dev/stdout x; { echo before; netrel cuts bridge.rel --count -o x; echo after; } >log;"
     "cat log",
     0, "before\n4\nafter\n", NULL},
    {"echo before >log; netrel cuts bridge.rel --count -o /dev/fd/3 3>>log; cat log", 0,
     "before\n4\n", NULL},

    {"netrel eval bridge.rel >/dev/full", 2, NULL, "*standard output: No space left on device\n"},
    {"netrel --help >/dev/full", 2, NULL, "*No space left on device\n"},
    {"netrel generate grid 30 30 | netrel cuts - >/dev/full", 2, NULL, "*No space left*"},
    {"netrel eval bridge.rel >&-", 2, NULL, "netrel: cannot write to standard output: *"},
    {"echo kept >old; netrel generate grid 9 9 | (ulimit -f 8; netrel cuts - -o old)" LIST_AND_OLD,
     2, "bridge.rel\nold\nkept\n", "netrel: cannot write old: File too large\n"},
    {"echo kept >old; netrel generate grid 30 30 | netrel cuts - --timeout 0.05s -o "
     "old" LIST_AND_OLD,
     3, "bridge.rel\nold\nkept\n", "*--timeout*"},

    {"netrel generate grid 30 30 | netrel cuts - | head -1", 0, "1-2 1-31\n", NULL},
    {"trap '' PIPE; netrel generate grid 30 30 | netrel cuts - --json | head -1", 0, "{\n", NULL},
};

START_TEST(writes_with_care)
{
    check_example(&examples[_i]);
}
END_TEST

TEST_TOPIC(files)
{
    tcase_add_checked_fixture(tests, shell_set_up, shell_tear_down);
    tcase_add_loop_test(tests, writes_with_care, 0, G_N_ELEMENTS(examples));
}
