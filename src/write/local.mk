pkginclude_HEADERS += include/netrel/pairs.h include/netrel/write.h

libcore_la_SOURCES += \
	src/write/escape.c src/write/escape.h \
	src/write/number.c src/write/number.h \
	src/write/result.c src/write/result.h \
	src/write/result_json.c
