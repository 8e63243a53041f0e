pkginclude_HEADERS += include/netrel/cuts.h

libcore_la_SOURCES += \
	src/cuts/adjacency.c src/cuts/adjacency.h \
	src/cuts/all_pairs.c \
	src/cuts/bits.h \
	src/cuts/blocks.c src/cuts/blocks.h \
	src/cuts/branch.c src/cuts/branch.h \
	src/cuts/choice.h \
	src/cuts/classes.c src/cuts/classes.h \
	src/cuts/cut.c src/cuts/cut.h \
	src/cuts/damage.c src/cuts/damage.h \
	src/cuts/expand.c src/cuts/expand.h \
	src/cuts/flow.c src/cuts/flow.h \
	src/cuts/frontier.c src/cuts/frontier.h \
	src/cuts/mcv_list.c \
	src/cuts/mcv_search.c src/cuts/mcv_search.h \
	src/cuts/mcv_word.c \
	src/cuts/meter.c src/cuts/meter.h \
	src/cuts/overload.c src/cuts/overload.h \
	src/cuts/part.c src/cuts/part.h \
	src/cuts/query.c src/cuts/query.h \
	src/cuts/ranking.c src/cuts/ranking.h \
	src/cuts/reduce.c src/cuts/reduce.h \
	src/cuts/relax.c src/cuts/relax.h \
	src/cuts/search.c src/cuts/search.h \
	src/cuts/seen.c src/cuts/seen.h \
	src/cuts/series.c src/cuts/series.h \
	src/cuts/simplify.c src/cuts/simplify.h \
	src/cuts/split.c src/cuts/split.h \
	src/cuts/weak_points.c src/cuts/weak_points.h

if HAVE_CHECK
check_PROGRAMS += tests/cuts/test_cuts
TESTS += tests/cuts/test_cuts
tests_cuts_test_cuts_SOURCES = \
	tests/cuts/test_cuts.c \
	tests/cuts/test_cuts.h \
	tests/cuts/test_cuts_mcv.c \
	tests/cuts/test_cuts_network.c \
	tests/cuts/test_cuts_selection.c
tests_cuts_test_cuts_CPPFLAGS = $(TEST_CPPFLAGS)
tests_cuts_test_cuts_LDADD = $(TEST_LIBS)
endif
