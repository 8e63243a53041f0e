pkginclude_HEADERS += include/netrel/generate.h
libcore_la_SOURCES += src/write/generate.c

dist_pkgdata_DATA = \
	data/backbone.rel data/block-diagram.rel data/bridge.rel data/mcv-example.rel \
	data/substation.rel
