libcore_la_SOURCES += \
	src/read/builder/advice.c src/read/builder/advice.h \
	src/read/builder/amounts.c src/read/builder/amounts.h \
	src/read/builder/builder.c src/read/builder/builder.h \
	src/read/builder/components.c \
	src/read/builder/defaults.c src/read/builder/defaults.h \
	src/read/builder/demand.c \
	src/read/builder/doubts.c src/read/builder/doubts.h \
	src/read/builder/elements.c \
	src/read/builder/failure_data.c src/read/builder/failure_data.h \
	src/read/builder/find_element.c src/read/builder/find_element.h \
	src/read/builder/finish.c src/read/builder/finish.h \
	src/read/builder/gather.c src/read/builder/gather.h \
	src/read/builder/groups.c \
	src/read/builder/key.h \
	src/read/builder/keys.c src/read/builder/keys.h \
	src/read/builder/links.c \
	src/read/builder/lookalikes.c src/read/builder/lookalikes.h \
	src/read/builder/missing_data.c \
	src/read/builder/nested_groups.c \
	src/read/builder/nodes.c \
	src/read/builder/option.c src/read/builder/option.h \
	src/read/builder/places.c src/read/builder/places.h \
	src/read/builder/reverse.c \
	src/read/builder/service.c src/read/builder/service.h \
	src/read/builder/settings.c \
	src/read/builder/terminals.c \
	src/read/builder/unused.c src/read/builder/unused.h \
	src/read/builder/usual_headers.c src/read/builder/usual_headers.h \
	src/read/builder/usual_values.c src/read/builder/usual_values.h \
	src/read/builder/values.c src/read/builder/values.h \
	src/read/builder/warnings.c \
	src/read/builder/what_ifs.c \
	src/read/format_table.c src/read/format_table.h \
	src/read/formats/csv/cells.c src/read/formats/csv/cells.h \
	src/read/formats/csv/csv.c src/read/formats/csv/csv.h \
	src/read/formats/csv/dialect.c src/read/formats/csv/dialect.h \
	src/read/formats/dot/dot.c \
	src/read/formats/dot/graph.c src/read/formats/dot/graph.h \
	src/read/formats/dot/subgraphs.c src/read/formats/dot/subgraphs.h \
	src/read/formats/dot/tokens.c src/read/formats/dot/tokens.h \
	src/read/formats/epanet/epanet.c \
	src/read/formats/epanet/links.c \
	src/read/formats/epanet/model.h \
	src/read/formats/epanet/nodes.c \
	src/read/formats/epanet/sections.c src/read/formats/epanet/sections.h \
	src/read/formats/gml.c \
	src/read/formats/graphml.c \
	src/read/formats/json/document.c src/read/formats/json/document.h \
	src/read/formats/json/frame.c src/read/formats/json/frame.h \
	src/read/formats/json/geojson.c \
	src/read/formats/json/geometry.c src/read/formats/json/geometry.h \
	src/read/formats/json/node_link.c \
	src/read/formats/json/syntax.c src/read/formats/json/syntax.h \
	src/read/formats/loads.c src/read/formats/loads.h \
	src/read/formats/power/expression.c \
	src/read/formats/power/matlab.c src/read/formats/power/matlab.h \
	src/read/formats/power/matpower.c \
	src/read/formats/power/pandapower.c \
	src/read/formats/power/psse.c src/read/formats/power/psse.h \
	src/read/formats/power/psse_branches.c \
	src/read/formats/power/raw_records.c src/read/formats/power/raw_records.h \
	src/read/formats/power/system.c src/read/formats/power/system.h \
	src/read/formats/readers.c src/read/formats/readers.h \
	src/read/formats/record.c src/read/formats/record.h \
	src/read/formats/rel/dictionary.c src/read/formats/rel/dictionary.h \
	src/read/formats/rel/list.c src/read/formats/rel/list.h \
	src/read/formats/rel/rel.c src/read/formats/rel/rel.h \
	src/read/formats/rel/words.c src/read/formats/rel/words.h \
	src/read/formats/sndlib/native.c \
	src/read/formats/sndlib/sndlib.h \
	src/read/formats/sndlib/xml.c \
	src/read/formats/table/columns.c src/read/formats/table/columns.h \
	src/read/formats/table/end_columns.h \
	src/read/formats/table/ends.c src/read/formats/table/ends.h \
	src/read/formats/table/grid.c src/read/formats/table/grid.h \
	src/read/formats/table/header.c src/read/formats/table/header.h \
	src/read/formats/table/headless.c src/read/formats/table/headless.h \
	src/read/formats/table/links.c \
	src/read/formats/table/nodes.c \
	src/read/formats/table/paired_ends.c src/read/formats/table/paired_ends.h \
	src/read/formats/table/table.h \
	src/read/formats/unread.c src/read/formats/unread.h \
	src/read/formats/xlsx/book.c src/read/formats/xlsx/book.h \
	src/read/formats/xlsx/package.c src/read/formats/xlsx/package.h \
	src/read/formats/xlsx/sheet.c src/read/formats/xlsx/sheet.h \
	src/read/formats/xlsx/xlsx.c src/read/formats/xlsx/xlsx.h \
	src/read/formats/xml.c src/read/formats/xml.h \
	src/read/load.c \
	src/read/sniff.c src/read/sniff.h \
	src/read/span.c src/read/span.h \
	src/read/text.c src/read/text.h
