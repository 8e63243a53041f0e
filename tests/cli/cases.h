/* The parts of test_cli. */
#pragma once

#include <check.h>

void add_command_tests(TCase *tests);
void add_escape_tests(TCase *tests);
void add_file_tests(TCase *tests);
void add_hook_tests(TCase *tests);
void add_signal_tests(TCase *tests);
void add_suite_tests(TCase *tests);
void add_usage_tests(TCase *tests);
