EXTRA_DIST += \
	tests/bench/bench.py \
	tests/bench/command_groups.py \
	tests/bench/engine_groups.py \
	tests/bench/measure.py \
	tests/bench/mpi_groups.py \
	tests/bench/networks.py \
	tests/bench/peer.py \
	tests/bench/peers/run_graphillion.py \
	tests/bench/peers/run_igraph.py \
	tests/bench/peers/run_networkx.py \
	tests/bench/session.py \
	tests/bench/table.py

# make bench BENCH='grids cuts' runs only those groups.
bench: all
	@python3 -B $(top_srcdir)/tests/bench/bench.py --build . $(BENCH)
.PHONY: bench
