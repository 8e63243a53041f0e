pkginclude_HEADERS += include/netrel/evaluate.h

libcore_la_SOURCES += \
	src/engine/evaluate.h \
	src/engine/gradient.c src/engine/gradient.h
