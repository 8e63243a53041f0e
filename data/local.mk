pkginclude_HEADERS += include/netrel/generate.h
libcore_la_SOURCES += src/write/generate.c

dist_pkgdata_DATA = data/bridge.rel
