# All but main(), so that another program can bring its own.
noinst_LTLIBRARIES += libcli.la
libcli_la_SOURCES = \
	src/cli/args.c src/cli/args.h \
	src/cli/checkpoint.c src/cli/checkpoint.h \
	src/cli/cli.c src/cli/cli.h \
	src/cli/command.c src/cli/command.h \
	src/cli/commands/commands.h \
	src/cli/commands/convert.c \
	src/cli/commands/cuts.c \
	src/cli/commands/eval.c \
	src/cli/commands/formula.c \
	src/cli/commands/generate.c \
	src/cli/commands/pairs.c \
	src/cli/commands/paths.c \
	src/cli/commands/polynomial.c \
	src/cli/commands/report.c \
	src/cli/commands/reporting.c src/cli/commands/reporting.h \
	src/cli/commands/sets.c src/cli/commands/sets.h \
	src/cli/commands/suite.c \
	src/cli/commands/supply.c \
	src/cli/console.c src/cli/console.h \
	src/cli/format.c src/cli/format.h \
	src/cli/help.c src/cli/help.h \
	src/cli/hooks.h \
	src/cli/load.c src/cli/load.h \
	src/cli/message.c src/cli/message.h \
	src/cli/options.c src/cli/options.h \
	src/cli/output.c src/cli/output.h \
	src/cli/parse.c src/cli/parse.h \
	src/cli/process.c src/cli/process.h \
	src/cli/progress.c src/cli/progress.h \
	src/cli/suite/case.c src/cli/suite/case.h \
	src/cli/suite/check.c src/cli/suite/check.h \
	src/cli/suite/counts.c \
	src/cli/suite/edit.c src/cli/suite/edit.h \
	src/cli/suite/file.c src/cli/suite/file.h \
	src/cli/suite/min_order.c \
	src/cli/suite/outcome.c src/cli/suite/outcome.h \
	src/cli/suite/output.c src/cli/suite/output.h \
	src/cli/suite/probability.c \
	src/cli/values.c src/cli/values.h

bin_PROGRAMS += netrel
netrel_SOURCES = src/cli/main.c
netrel_LDADD = libcli.la libcore.la
