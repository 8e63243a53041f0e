if HAVE_CHECK
check_LTLIBRARIES = libtestsupport.la
libtestsupport_la_SOURCES = \
	tests/support/oracle.c tests/support/oracle.h \
	tests/support/random_problem.c tests/support/random_problem.h \
	tests/support/runner.c tests/support/runner.h \
	tests/support/shapes.c tests/support/shapes.h
libtestsupport_la_CPPFLAGS = $(TEST_CPPFLAGS)
endif
