# All but main(), so that another program can bring its own.
noinst_LTLIBRARIES += libcli.la
libcli_la_SOURCES = \
	src/cli/args.c src/cli/args.h \
	src/cli/cli.c src/cli/cli.h \
	src/cli/cmd_convert.c \
	src/cli/cmd_cuts.c \
	src/cli/cmd_eval.c \
	src/cli/cmd_generate.c \
	src/cli/cmd_pairs.c \
	src/cli/cmd_report.c \
	src/cli/cmd_suite.c \
	src/cli/command.h \
	src/cli/console.c src/cli/console.h \
	src/cli/format.c src/cli/format.h \
	src/cli/help.c src/cli/help.h \
	src/cli/load.c src/cli/load.h \
	src/cli/options.c src/cli/options.h \
	src/cli/output.c src/cli/output.h \
	src/cli/parse.c src/cli/parse.h \
	src/cli/process.c src/cli/process.h \
	src/cli/progress.c src/cli/progress.h \
	src/cli/suite_case.c src/cli/suite_case.h \
	src/cli/suite_check.c src/cli/suite_check.h \
	src/cli/suite_cuts.c \
	src/cli/suite_edit.c src/cli/suite_edit.h \
	src/cli/suite_file.c src/cli/suite_file.h \
	src/cli/suite_output.c src/cli/suite_output.h \
	src/cli/suite_probability.c \
	src/cli/values.c src/cli/values.h

bin_PROGRAMS += netrel
netrel_SOURCES = src/cli/main.c
netrel_LDADD = libcli.la libcore.la

include tests/cli/local.mk
