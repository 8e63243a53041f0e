# Read after build/Makefile, so that clang-tidy gets the flags that the compiler gets.
compile_flags.txt: Makefile
	printf '%s\n' -fno-caret-diagnostics -std=c11 \
		$(DEFS) $(DEFAULT_INCLUDES) $(TEST_CPPFLAGS) $(MPI_CFLAGS) >$@
