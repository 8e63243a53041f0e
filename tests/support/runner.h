/* What every test program shares. */
#pragma once

#include <check.h>
#include <glib.h>

/* A suite of one test case with a timeout that a loaded machine under a sanitizer can meet. */
Suite *test_suite_new(const char *name, TCase **test_case);

/* Runs the suite and returns the program's exit status. */
int test_suite_run(Suite *suite);

/* ROUNDS times the environment's NETREL_TEST_EFFORT, for the seeded random tests. */
int test_rounds(int rounds);
