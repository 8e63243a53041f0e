TEST_CPPFLAGS = $(AM_CPPFLAGS) -I$(top_srcdir)/tests $(CHECK_CFLAGS) \
	-DTOP_SRCDIR='"$(abs_top_srcdir)"' -DTOP_BUILDDIR='"$(abs_top_builddir)"'
TEST_LIBS = libtestsupport.la libcli.la libcore.la $(CHECK_LIBS)

EXTRA_DIST += \
	tests/browser \
	tests/fuzz \
	tests/python \
	tests/analysis/checkpoint/version-1.checkpoint tests/analysis/checkpoint/version-1.rel \
	tests/read/bad tests/read/bad.txt tests/read/samples tests/read/zoo

check_PROGRAMS += tests/mpi/rank-work
tests_mpi_rank_work_SOURCES = tests/mpi/rank_work.c tests/support/thread_ranks.c
tests_mpi_rank_work_CPPFLAGS = $(AM_CPPFLAGS) -I$(top_srcdir)/tests
tests_mpi_rank_work_LDADD = libcli.la libcore.la

if HAVE_CHECK
check_LTLIBRARIES = libtestsupport.la
libtestsupport_la_SOURCES = \
	tests/support/describe.c tests/support/describe.h \
	tests/support/loading.c tests/support/loading.h \
	tests/support/oracle.c tests/support/oracle.h \
	tests/support/random_flow.c tests/support/random_flow.h \
	tests/support/random_problem.c tests/support/random_problem.h \
	tests/support/reports.c tests/support/reports.h \
	tests/support/runner.c tests/support/runner.h \
	tests/support/shapes.c tests/support/shapes.h \
	tests/support/shell.c tests/support/shell.h \
	tests/support/thread_ranks.c tests/support/thread_ranks.h \
	tests/support/workbook.c tests/support/workbook.h
libtestsupport_la_CPPFLAGS = $(TEST_CPPFLAGS)

if HAVE_MPI
check_PROGRAMS += tests/mpi/netrel-mpi-mortal tests/mpi/ranks/test_ranks
TESTS += tests/mpi/ranks/test_ranks

tests_mpi_netrel_mpi_mortal_SOURCES = src/mpi/main.c tests/mpi/ranks/mortal.c
tests_mpi_netrel_mpi_mortal_LDADD = $(netrel_mpi_LDADD)

tests_mpi_ranks_test_ranks_SOURCES = tests/mpi/ranks/ranks.c
tests_mpi_ranks_test_ranks_CPPFLAGS = $(TEST_CPPFLAGS)
tests_mpi_ranks_test_ranks_LDADD = $(TEST_LIBS)
endif
endif
