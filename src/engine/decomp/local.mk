libcore_la_SOURCES += \
	src/engine/decomp/backward.c src/engine/decomp/backward.h \
	src/engine/decomp/canonical.c src/engine/decomp/canonical.h \
	src/engine/decomp/core.c src/engine/decomp/core.h \
	src/engine/decomp/decomp.c src/engine/decomp/decomp.h \
	src/engine/decomp/estimate.c src/engine/decomp/estimate.h \
	src/engine/decomp/float.c \
	src/engine/decomp/gradient.c \
	src/engine/decomp/pass.c src/engine/decomp/pass.h \
	src/engine/decomp/plan/anneal.c \
	src/engine/decomp/plan/cost.c src/engine/decomp/plan/cost.h \
	src/engine/decomp/plan/eliminate.c \
	src/engine/decomp/plan/forest.c src/engine/decomp/plan/forest.h \
	src/engine/decomp/plan/plan.c src/engine/decomp/plan/plan.h \
	src/engine/decomp/plan/reduce.c \
	src/engine/decomp/plan/search.h \
	src/engine/decomp/plan/sweep.c \
	src/engine/decomp/plan/tree.c src/engine/decomp/plan/tree.h \
	src/engine/decomp/relevant.c src/engine/decomp/relevant.h \
	src/engine/decomp/scramble.h \
	src/engine/decomp/table/buffer.c src/engine/decomp/table/buffer.h \
	src/engine/decomp/table/join.c src/engine/decomp/table/join.h \
	src/engine/decomp/table/join_backward.c \
	src/engine/decomp/table/leaf.c src/engine/decomp/table/leaf.h \
	src/engine/decomp/table/moves.c src/engine/decomp/table/moves.h \
	src/engine/decomp/table/scaled.c src/engine/decomp/table/scaled.h \
	src/engine/decomp/table/seam.c src/engine/decomp/table/seam.h \
	src/engine/decomp/table/shards.c src/engine/decomp/table/shards.h \
	src/engine/decomp/table/sieve.c src/engine/decomp/table/sieve.h \
	src/engine/decomp/table/solver.c src/engine/decomp/table/solver.h \
	src/engine/decomp/table/states.h \
	src/engine/decomp/table/states_partition.c \
	src/engine/decomp/table/states_reach.c \
	src/engine/decomp/table/tally.c src/engine/decomp/table/tally.h \
	src/engine/decomp/table/walk.c src/engine/decomp/table/walk.h \
	src/engine/decomp/table/weights.h \
	src/engine/decomp/table/weights_double.c \
	src/engine/decomp/table/weights_exact.c \
	src/engine/decomp/table/weights_wide.c

if HAVE_CHECK
TESTS += tests/engine/decomp/test_decomp
check_PROGRAMS += tests/engine/decomp/test_decomp
tests_engine_decomp_test_decomp_SOURCES = \
	tests/engine/decomp/fixtures.c tests/engine/decomp/fixtures.h \
	tests/engine/decomp/main.c \
	tests/engine/decomp/test_choice.c \
	tests/engine/decomp/test_exact.c \
	tests/engine/decomp/test_gradient.c \
	tests/engine/decomp/test_rounded.c
tests_engine_decomp_test_decomp_CPPFLAGS = $(TEST_CPPFLAGS)
tests_engine_decomp_test_decomp_LDADD = $(TEST_LIBS)
endif
