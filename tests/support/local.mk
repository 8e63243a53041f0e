if HAVE_CHECK
check_LTLIBRARIES = libtestsupport.la
libtestsupport_la_SOURCES = tests/support/runner.c tests/support/runner.h
libtestsupport_la_CPPFLAGS = $(TEST_CPPFLAGS)
endif
