# Read after build/Makefile, so that clang-tidy gets the flags that the compiler gets.
tidy: $(TIDY_FILES:%=%.tidy)

%.tidy:
	clang-tidy --quiet $(top_srcdir)/$* -- -fno-caret-diagnostics -std=c11 \
		$(DEFS) $(DEFAULT_INCLUDES) $(TEST_CPPFLAGS) $(MPI_CFLAGS)
