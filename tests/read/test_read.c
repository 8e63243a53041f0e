#include "read/loading.h"

int main(void)
{
    TCase *tests = NULL;
    Suite *suite = test_suite_new("read", &tests);
    add_number_tests(tests);
    add_builder_tests(tests);
    add_table_tests(tests);
    add_graph_tests(tests);
    add_refusal_tests(tests);
    add_export_tests(tests);
    return test_suite_run(suite);
}
