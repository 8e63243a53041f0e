#include "engine/decomp/fixtures.h"

int main(void)
{
    TCase *tests = NULL;
    Suite *suite = test_suite_new("decomp", &tests);
    add_exact_tests(tests);
    add_rounded_tests(tests);
    add_gradient_tests(tests);
    add_choice_tests(tests);
    return test_suite_run(suite);
}
