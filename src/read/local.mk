pkginclude_HEADERS += \
	include/netrel/builder.h \
	include/netrel/network.h \
	include/netrel/quantity.h

libcore_la_SOURCES += \
	src/read/builder.c src/read/builder.h \
	src/read/components.c \
	src/read/csv.c \
	src/read/csv_dialect.c src/read/csv_dialect.h \
	src/read/csv_rows.c src/read/csv_rows.h \
	src/read/defaults.c src/read/defaults.h \
	src/read/dot.c \
	src/read/dot_limits.c \
	src/read/dot_tokens.c src/read/dot_tokens.h \
	src/read/failure_data.c src/read/failure_data.h \
	src/read/find_part.c src/read/find_part.h \
	src/read/finish.c src/read/finish.h \
	src/read/gml.c \
	src/read/graphml.c \
	src/read/groups.c \
	src/read/json.c \
	src/read/keys.c src/read/keys.h \
	src/read/links.c \
	src/read/load.c \
	src/read/missing_data.c \
	src/read/nodes.c \
	src/read/parts.c \
	src/read/places.c src/read/places.h \
	src/read/readers.c src/read/readers.h \
	src/read/rel.c \
	src/read/rel_words.c src/read/rel_words.h \
	src/read/reverse.c \
	src/read/slips.c \
	src/read/sniff.c \
	src/read/terminals.c \
	src/read/text.c src/read/text.h \
	src/read/values.c src/read/values.h \
	src/read/xml.c src/read/xml.h

if HAVE_CHECK
check_PROGRAMS += tests/read/test_read
TESTS += tests/read/test_read
tests_read_test_read_SOURCES = \
	tests/read/builder.c \
	tests/read/describe.c tests/read/describe.h \
	tests/read/export.c \
	tests/read/graphs.c \
	tests/read/loading.c tests/read/loading.h \
	tests/read/numbers.c \
	tests/read/refusals.c \
	tests/read/tables.c \
	tests/read/test_read.c
tests_read_test_read_CPPFLAGS = $(TEST_CPPFLAGS)
tests_read_test_read_LDADD = $(TEST_LIBS)
endif

EXTRA_DIST += tests/fuzz tests/read/bad tests/read/bad.txt tests/read/samples tests/read/zoo
