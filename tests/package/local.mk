if HAVE_CHECK
check_PROGRAMS += tests/package/test_generate
TESTS += tests/package/test_generate
tests_package_test_generate_SOURCES = tests/package/test_generate.c
tests_package_test_generate_CPPFLAGS = $(TEST_CPPFLAGS)
tests_package_test_generate_LDADD = $(TEST_LIBS)
endif
