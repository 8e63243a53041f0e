pkginclude_HEADERS += \
	include/netrel/builder.h \
	include/netrel/export.h \
	include/netrel/network.h \
	include/netrel/quantity.h

libcore_la_SOURCES += \
	src/model/graphviz_lock.c src/model/graphviz_lock.h
