pkginclude_HEADERS += include/netrel/evaluate.h

libcore_la_SOURCES += \
	src/engine/all_targets.c \
	src/engine/bounds/bounded.c src/engine/bounds/bounded.h \
	src/engine/bounds/interval.c src/engine/bounds/interval.h \
	src/engine/bounds/paths.c src/engine/bounds/paths.h \
	src/engine/bounds/support.c src/engine/bounds/support.h \
	src/engine/choice.c src/engine/choice.h \
	src/engine/circuit.c src/engine/circuit.h \
	src/engine/cut_engines.h \
	src/engine/evaluate.c src/engine/evaluate.h \
	src/engine/gradient.c src/engine/gradient.h \
	src/engine/ie.c \
	src/engine/mcv.c \
	src/engine/mcv_exact.c src/engine/mcv_exact.h \
	src/engine/mcv_float.c src/engine/mcv_float.h \
	src/engine/mcv_matrix.c src/engine/mcv_matrix.h \
	src/engine/mcv_pairs.c src/engine/mcv_pairs.h \
	src/engine/result.c \
	src/engine/sdp.c \
	src/engine/sdp_nodes.c src/engine/sdp_nodes.h \
	src/engine/sdp_products.c src/engine/sdp_products.h \
	src/engine/set_list.c src/engine/set_list.h \
	src/engine/slices/gains.c src/engine/slices/gains.h \
	src/engine/slices/modules.c src/engine/slices/modules.h \
	src/engine/slices/sketch.c src/engine/slices/sketch.h \
	src/engine/slices/slice.c src/engine/slices/slice.h \
	src/engine/slices/split.c src/engine/slices/split.h \
	src/engine/slices/survey.c src/engine/slices/survey.h

if HAVE_CHECK
check_PROGRAMS += tests/engine/test_cut_engines
TESTS += tests/engine/test_cut_engines
tests_engine_test_cut_engines_SOURCES = \
	tests/engine/test_cut_engines.c
tests_engine_test_cut_engines_CPPFLAGS = $(TEST_CPPFLAGS)
tests_engine_test_cut_engines_LDADD = $(TEST_LIBS)
endif
