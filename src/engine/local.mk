libcore_la_SOURCES += \
	src/engine/circuit.c src/engine/circuit.h \
	src/engine/cut_engines.h \
	src/engine/ie.c \
	src/engine/mcv.c \
	src/engine/mcv_exact.c src/engine/mcv_exact.h \
	src/engine/mcv_float.c src/engine/mcv_float.h \
	src/engine/mcv_matrix.c src/engine/mcv_matrix.h \
	src/engine/mcv_pairs.c src/engine/mcv_pairs.h \
	src/engine/sdp.c \
	src/engine/sdp_nodes.c src/engine/sdp_nodes.h \
	src/engine/sdp_products.c src/engine/sdp_products.h \
	src/engine/set_list.c src/engine/set_list.h

if HAVE_CHECK
check_PROGRAMS += tests/engine/test_cut_engines
TESTS += tests/engine/test_cut_engines
tests_engine_test_cut_engines_SOURCES = \
	tests/engine/test_cut_engines.c
tests_engine_test_cut_engines_CPPFLAGS = $(TEST_CPPFLAGS)
tests_engine_test_cut_engines_LDADD = $(TEST_LIBS)
endif
