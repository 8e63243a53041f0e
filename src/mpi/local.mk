if HAVE_MPI
noinst_LTLIBRARIES += libranks.la
libranks_la_SOURCES = \
	src/mpi/ranks/host.c src/mpi/ranks/host.h \
	src/mpi/ranks/world.c src/mpi/ranks/world.h
libranks_la_CPPFLAGS = $(AM_CPPFLAGS) $(MPI_CFLAGS)

bin_PROGRAMS += netrel-mpi
netrel_mpi_SOURCES = src/mpi/main.c
netrel_mpi_LDADD = libranks.la libcli.la libcore.la $(MPI_LIBS)
endif
