pkginclude_HEADERS += include/netrel/pairs.h include/netrel/write.h

libcore_la_SOURCES += \
	src/analysis/pairs.c src/analysis/pairs.h \
	src/write/cuts.c \
	src/write/escape.c src/write/escape.h \
	src/write/name_table.c src/write/name_table.h \
	src/write/number.c src/write/number.h \
	src/write/pairs.c \
	src/write/result.c src/write/result.h \
	src/write/result_json.c
