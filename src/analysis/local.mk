pkginclude_HEADERS += \
	include/netrel/importance.h \
	include/netrel/pairs.h

libcore_la_SOURCES += \
	src/analysis/findings.c src/analysis/findings.h \
	src/analysis/importance.c src/analysis/importance.h \
	src/analysis/magnitude.h \
	src/analysis/outage.c src/analysis/outage.h \
	src/analysis/pairs.c src/analysis/pairs.h \
	src/analysis/scaling.c src/analysis/scaling.h \
	src/analysis/weak_points.c src/analysis/weak_points.h

EXTRA_DIST += tests/browser/run.py

if HAVE_CHECK
check_PROGRAMS += tests/analysis/test_analysis
TESTS += tests/analysis/test_analysis
tests_analysis_test_analysis_SOURCES = \
	tests/analysis/figures.c \
	tests/analysis/fixtures.c tests/analysis/fixtures.h \
	tests/analysis/formats.c \
	tests/analysis/importance.c \
	tests/analysis/page.c \
	tests/analysis/test_analysis.c
tests_analysis_test_analysis_CPPFLAGS = $(TEST_CPPFLAGS)
tests_analysis_test_analysis_LDADD = $(TEST_LIBS)
endif
