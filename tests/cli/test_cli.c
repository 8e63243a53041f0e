#include "cli/cases.h"
#include "cli/shell.h"
#include "support/runner.h"

int main(void)
{
    TCase *tests = NULL;
    Suite *suite = test_suite_new("cli", &tests);
    tcase_add_checked_fixture(tests, shell_set_up, shell_tear_down);
    add_command_tests(tests);
    add_escape_tests(tests);
    add_file_tests(tests);
    add_hook_tests(tests);
    add_signal_tests(tests);
    add_suite_tests(tests);
    add_usage_tests(tests);
    return test_suite_run(suite);
}
