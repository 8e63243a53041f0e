pkginclude_HEADERS += include/netrel/importance.h include/netrel/report.h
