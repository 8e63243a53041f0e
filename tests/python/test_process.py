"""Errors, warnings, interrupts, threads and memory."""

import itertools
import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import networkx as nx
import pytest

import netrel

LINK = [("s", "t")]
WIDE = nx.grid_2d_graph(12, 12), (0, 0), (11, 11)


def run_python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=120)


@pytest.mark.parametrize(
    "error, words, call",
    [
        (netrel.InputError, "no failure data", lambda: netrel.evaluate(LINK, "s", "t")),
        (ValueError, "above 1", lambda: netrel.evaluate(LINK, "s", "t", fail=2)),
        (netrel.InputError, "nearest", lambda: netrel.cuts(LINK, "s", "tt")),
        (netrel.InputError, "no size", lambda: netrel.paths(LINK, "s", "t", max_memory="lots")),
        (OSError, "nowhere.rel", lambda: netrel.evaluate("nowhere.rel")),
        (TypeError, "flaot", lambda: netrel.evaluate(LINK, "s", "t", flaot=True)),
        (TypeError, "not int", lambda: netrel.evaluate(7)),
        (TimeoutError, "time", lambda: list(netrel.cuts(*WIDE, timeout=0.001))),
    ],
)
def test_errors_carry_the_message(error, words, call):
    with pytest.raises(error, match=words):
        call()


def test_warnings_point_at_the_caller():
    with pytest.warns(netrel.NetrelWarning, match="applies to nothing") as caught:
        netrel.evaluate([("s", "t", 0.5)], "s", "t", fail=0.1)
    assert caught[0].filename == __file__


def test_listings_are_lazy():
    """The grid has more cuts and paths than could ever be listed."""
    for listing in netrel.cuts, netrel.paths:
        assert len(list(itertools.islice(listing(*WIDE), 3))) == 3


def test_ctrl_c_interrupts_and_other_threads_run():
    # A job that a script starts in the background inherits an ignored SIGINT.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        netrel.evaluate(nx.grid_2d_graph(14, 14), (0, 0), (13, 13), fail=0.5)
    assert netrel.evaluate(LINK, "s", "t", fail=0.5).unreliability == 0.5


def test_threads_get_their_own_answers():
    shares = [Fraction(1, n) for n in range(1, 40)]
    with ThreadPoolExecutor(4) as pool:
        results = pool.map(lambda q: netrel.evaluate(LINK, "s", "t", fail=q), shares)
        assert [result.unreliability for result in results] == shares


def test_running_out_of_memory_raises():
    """Reading an endless file takes more than the system gives, so an allocation itself fails."""
    done = run_python(
        """
import resource, netrel
resource.setrlimit(resource.RLIMIT_AS, (250 << 20, 250 << 20))
try:
    netrel.evaluate("/dev/zero")
except MemoryError:
    print(netrel.evaluate([(1, 2)], 1, 2, fail=0.5).unreliability)
"""
    )
    assert done.stdout == "1/2\n", done.stderr


def test_neither_networkx_nor_pandas_is_needed():
    done = run_python(
        "import sys, netrel; netrel.pairs([(1, 2, 0.5)]); "
        "print({'networkx', 'pandas'} & set(sys.modules))"
    )
    assert done.stdout == "set()\n", done.stderr
