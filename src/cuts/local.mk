libcore_la_SOURCES += \
	src/cuts/all_pairs.c src/cuts/all_pairs.h \
	src/cuts/cut.c src/cuts/cut.h \
	src/cuts/mcv/list_walker.c \
	src/cuts/mcv/search.c src/cuts/mcv/search.h \
	src/cuts/mcv/word_walker.c \
	src/cuts/provan_shier.c src/cuts/provan_shier.h \
	src/cuts/query.c src/cuts/query.h \
	src/cuts/ranked/assumption.h \
	src/cuts/ranked/branch.c src/cuts/ranked/branch.h \
	src/cuts/ranked/expand.c src/cuts/ranked/expand.h \
	src/cuts/ranked/flow_bound.c src/cuts/ranked/flow_bound.h \
	src/cuts/ranked/group_excess.c src/cuts/ranked/group_excess.h \
	src/cuts/ranked/ranking.c src/cuts/ranked/ranking.h \
	src/cuts/request.h \
	src/cuts/search.c src/cuts/search.h \
	src/cuts/seen.c src/cuts/seen.h \
	src/cuts/weak_points.c src/cuts/weak_points.h
