# The parts of netrel-mpi that need no MPI, so that they are tested without it too.
noinst_LTLIBRARIES += libjob.la
libjob_la_SOURCES = \
	src/mpi/checkpoint.c src/mpi/checkpoint.h \
	src/mpi/job.c src/mpi/job.h \
	src/mpi/journal.c src/mpi/journal.h \
	src/mpi/records.c src/mpi/records.h \
	src/mpi/task.c src/mpi/task.h \
	src/mpi/words.c src/mpi/words.h

if HAVE_MPI
noinst_LTLIBRARIES += libranks.la
libranks_la_SOURCES = \
	src/mpi/dispatch.c src/mpi/dispatch.h \
	src/mpi/host.c src/mpi/host.h \
	src/mpi/rank.c src/mpi/rank.h
libranks_la_CPPFLAGS = $(AM_CPPFLAGS) $(MPI_CFLAGS)

bin_PROGRAMS += netrel-mpi
netrel_mpi_SOURCES = src/mpi/main.c
netrel_mpi_LDADD = libranks.la libjob.la libcli.la libcore.la $(MPI_LIBS)
endif

EXTRA_DIST += tests/mpi/version-1.checkpoint tests/mpi/version-1.rel

check_PROGRAMS += tests/mpi/slice-work
tests_mpi_slice_work_SOURCES = tests/mpi/slice_work.c
tests_mpi_slice_work_LDADD = libcore.la

if HAVE_CHECK
check_PROGRAMS += tests/engine/slices/test_slices tests/mpi/test_checkpoint
TESTS += tests/engine/slices/test_slices tests/mpi/test_checkpoint

tests_engine_slices_test_slices_SOURCES = tests/engine/slices/test_slices.c
tests_engine_slices_test_slices_CPPFLAGS = $(TEST_CPPFLAGS)
tests_engine_slices_test_slices_LDADD = $(TEST_LIBS)

tests_mpi_test_checkpoint_SOURCES = tests/mpi/test_checkpoint.c
tests_mpi_test_checkpoint_CPPFLAGS = $(TEST_CPPFLAGS)
tests_mpi_test_checkpoint_LDADD = libjob.la $(TEST_LIBS)

if HAVE_MPI
check_PROGRAMS += tests/mpi/netrel-mpi-mortal tests/mpi/test_ranks
TESTS += tests/mpi/test_ranks

tests_mpi_netrel_mpi_mortal_SOURCES = src/mpi/main.c tests/mpi/mortal.c
tests_mpi_netrel_mpi_mortal_LDADD = $(netrel_mpi_LDADD)

tests_mpi_test_ranks_SOURCES = tests/cli/shell.c tests/mpi/test_ranks.c
tests_mpi_test_ranks_CPPFLAGS = $(TEST_CPPFLAGS)
tests_mpi_test_ranks_LDADD = $(TEST_LIBS)
endif
endif
