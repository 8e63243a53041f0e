#include "analysis/fixtures.h"

int main(void)
{
    TCase *tests = NULL;
    Suite *suite = test_suite_new("analysis", &tests);
    add_importance_tests(tests);
    add_figure_tests(tests);
    add_format_tests(tests);
    add_page_tests(tests);
    return test_suite_run(suite);
}
