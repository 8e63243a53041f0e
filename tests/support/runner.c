#include "support/runner.h"

#include <stdlib.h>

enum {
    TIMEOUT_SECONDS = 600
};

Suite *test_suite_new(const char *name, TCase **test_case)
{
    Suite *suite = suite_create(name);
    *test_case = tcase_create(name);
    tcase_set_timeout(*test_case, TIMEOUT_SECONDS);
    suite_add_tcase(suite, *test_case);
    return suite;
}

int test_suite_run(Suite *suite)
{
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    gboolean passed = srunner_ntests_run(runner) > 0 && srunner_ntests_failed(runner) == 0;
    srunner_free(runner);
    return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}

int test_rounds(int rounds)
{
    const char *effort = g_getenv("NETREL_TEST_EFFORT");
    return effort ? MAX(1, (int)(rounds * g_ascii_strtod(effort, NULL))) : rounds;
}
