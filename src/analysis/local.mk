pkginclude_HEADERS += include/netrel/importance.h include/netrel/report.h

libcore_la_SOURCES += \
	src/analysis/findings.c src/analysis/findings.h \
	src/analysis/importance.c src/analysis/importance.h \
	src/analysis/magnitude.h \
	src/analysis/outage.c src/analysis/outage.h \
	src/analysis/scaling.c src/analysis/scaling.h \
	src/analysis/weak_points.c src/analysis/weak_points.h \
	src/write/report/assets.h \
	src/write/report/background.c \
	src/write/report/charts.c src/write/report/charts.h \
	src/write/report/csv.c \
	src/write/report/curves.c src/write/report/curves.h \
	src/write/report/figures.c src/write/report/figures.h \
	src/write/report/geometry.h \
	src/write/report/html.c \
	src/write/report/json.c \
	src/write/report/labels.c src/write/report/labels.h \
	src/write/report/layout.c src/write/report/layout.h \
	src/write/report/measures.c src/write/report/measures.h \
	src/write/report/neighbours.c src/write/report/neighbours.h \
	src/write/report/picture.c src/write/report/picture.h \
	src/write/report/place_coordinates.c \
	src/write/report/place_graphviz.c \
	src/write/report/place_layers.c \
	src/write/report/report.c src/write/report/report.h \
	src/write/report/shades.c src/write/report/shades.h \
	src/write/report/skeleton.c src/write/report/skeleton.h \
	src/write/report/tables.c \
	src/write/report/template.c src/write/report/template.h \
	src/write/report/text.c \
	src/write/report/verdict.c \
	src/write/report/view.c src/write/report/view.h

report_assets = \
	$(srcdir)/src/write/report/assets/map.css \
	$(srcdir)/src/write/report/assets/map.html \
	$(srcdir)/src/write/report/assets/map.js \
	$(srcdir)/src/write/report/assets/report.css \
	$(srcdir)/src/write/report/assets/report.html \
	$(srcdir)/src/write/report/assets/report.js \
	$(srcdir)/src/write/report/assets/report.md \
	$(srcdir)/src/write/report/assets/tables.js

nodist_libcore_la_SOURCES += src/write/report/assets.c
CLEANFILES += src/write/report/assets.c
EXTRA_DIST += $(report_assets) src/write/report/embed.sh \
	src/write/report/assets/.eslintrc.json src/write/report/assets/tsconfig.json

src/write/report/assets.c: $(srcdir)/src/write/report/embed.sh $(report_assets)
	$(AM_V_GEN)$(MKDIR_P) src/write/report && \
	$(SHELL) $(srcdir)/src/write/report/embed.sh $(report_assets) > $@.tmp && mv $@.tmp $@

EXTRA_DIST += tests/browser/run.py

if HAVE_CHECK
check_PROGRAMS += tests/analysis/test_analysis
TESTS += tests/analysis/test_analysis
tests_analysis_test_analysis_SOURCES = \
	tests/analysis/figures.c \
	tests/analysis/fixtures.c tests/analysis/fixtures.h \
	tests/analysis/formats.c \
	tests/analysis/importance.c \
	tests/analysis/page.c \
	tests/analysis/test_analysis.c
tests_analysis_test_analysis_CPPFLAGS = $(TEST_CPPFLAGS)
tests_analysis_test_analysis_LDADD = $(TEST_LIBS)
endif
