if HAVE_CHECK
check_PROGRAMS += tests/cli/test_cli tests/cli/test_pairs
TESTS += tests/cli/test_cli tests/cli/test_pairs

tests_cli_test_cli_SOURCES = \
	tests/cli/cases.h \
	tests/cli/commands.c \
	tests/cli/escape.c \
	tests/cli/files.c \
	tests/cli/hooks.c \
	tests/cli/shell.c tests/cli/shell.h \
	tests/cli/signals.c \
	tests/cli/suites.c \
	tests/cli/test_cli.c \
	tests/cli/usage.c
tests_cli_test_cli_CPPFLAGS = $(TEST_CPPFLAGS)
tests_cli_test_cli_LDADD = libcli.la $(TEST_LIBS)

tests_cli_test_pairs_SOURCES = tests/cli/test_pairs.c
tests_cli_test_pairs_CPPFLAGS = $(TEST_CPPFLAGS)
tests_cli_test_pairs_LDADD = $(TEST_LIBS)
endif
