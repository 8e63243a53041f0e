pkginclude_HEADERS += \
	include/netrel/decimal.h \
	include/netrel/error.h \
	include/netrel/options.h \
	include/netrel/version.h

libcore_la_SOURCES += \
	src/model/decimal.c \
	src/model/error.c \
	src/model/failure.c src/model/failure.h \
	src/model/find_node.c \
	src/model/graphviz_lock.c src/model/graphviz_lock.h \
	src/model/machine.c src/model/machine.h \
	src/model/message.c src/model/message.h \
	src/model/name.c src/model/name.h \
	src/model/network.c src/model/network.h \
	src/model/number.c src/model/number.h \
	src/model/options.c src/model/options.h \
	src/model/pool.c src/model/pool.h \
	src/model/problem.c src/model/problem.h \
	src/model/run.c src/model/run.h \
	src/model/units.c src/model/units.h \
	src/model/version.c \
	src/model/workers.c src/model/workers.h

if HAVE_CHECK
TESTS += tests/model/test_model
check_PROGRAMS += tests/model/test_model
tests_model_test_model_CPPFLAGS = $(TEST_CPPFLAGS)
tests_model_test_model_LDADD = $(TEST_LIBS)
endif
