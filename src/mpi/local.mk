# The parts of netrel-mpi that need no MPI, so that they are tested without it too.
noinst_LTLIBRARIES += libjob.la
libjob_la_SOURCES = \
	src/mpi/checkpoint.c src/mpi/checkpoint.h \
	src/mpi/job.c src/mpi/job.h \
	src/mpi/journal.c src/mpi/journal.h \
	src/mpi/records.c src/mpi/records.h \
	src/mpi/slices/gains.c src/mpi/slices/gains.h \
	src/mpi/slices/modules.c src/mpi/slices/modules.h \
	src/mpi/slices/sketch.c src/mpi/slices/sketch.h \
	src/mpi/slices/slice.c src/mpi/slices/slice.h \
	src/mpi/slices/split.c src/mpi/slices/split.h \
	src/mpi/slices/survey.c src/mpi/slices/survey.h \
	src/mpi/task.c src/mpi/task.h \
	src/mpi/words.c src/mpi/words.h

if HAVE_MPI
noinst_LTLIBRARIES += libranks.la
libranks_la_SOURCES = \
	src/mpi/ranks/dispatch.c src/mpi/ranks/dispatch.h \
	src/mpi/ranks/host.c src/mpi/ranks/host.h \
	src/mpi/ranks/rank.c src/mpi/ranks/rank.h
libranks_la_CPPFLAGS = $(AM_CPPFLAGS) $(MPI_CFLAGS)

bin_PROGRAMS += netrel-mpi
netrel_mpi_SOURCES = src/mpi/main.c
netrel_mpi_LDADD = libranks.la libjob.la libcli.la libcore.la $(MPI_LIBS)
endif
