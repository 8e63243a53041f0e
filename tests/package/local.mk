if HAVE_CHECK
check_PROGRAMS += tests/package/test_generate tests/package/test_library
TESTS += tests/package/test_generate tests/package/test_library
tests_package_test_generate_SOURCES = tests/package/test_generate.c
tests_package_test_generate_CPPFLAGS = $(TEST_CPPFLAGS)
tests_package_test_generate_LDADD = $(TEST_LIBS)
tests_package_test_library_SOURCES = tests/package/test_library.c
tests_package_test_library_CPPFLAGS = $(TEST_CPPFLAGS)
tests_package_test_library_LDADD = $(TEST_LIBS)
endif

package_tests = tests/package/data.tap tests/package/options.tap tests/package/symbols.tap
TESTS += $(package_tests)
EXTRA_DIST += $(package_tests) \
	tests/package/common.sh tests/package/installed tests/package/symbols.txt

installcheck-local:
	$(srcdir)/tests/package/installed '$(DESTDIR)$(prefix)'
