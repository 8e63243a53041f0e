"""Builds the Python package, with its own copy of libnetrel."""

import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

TOP = Path(__file__).resolve().parent


class BuildWithLibrary(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        # A copy of the sources, since they may be configured in place or be read-only.
        with tempfile.TemporaryDirectory() as scratch:
            source = Path(scratch, "netrel")
            left_out = shutil.ignore_patterns(".*", "build", "build-*", "*.o", "*.lo", "*.la")
            shutil.copytree(TOP, source, ignore=left_out)
            for command in (
                "autoreconf --install",
                "./configure --quiet --without-mpi --disable-dependency-tracking",
                f"make -s -j{os.cpu_count()} libnetrel.la",
            ):
                environment = {"CFLAGS": "-O2", **os.environ, "CONFIG_SHELL": "/bin/sh"}
                subprocess.run(command.split(), cwd=source, env=environment, check=True)
            shutil.copy(source / ".libs/libnetrel.so.0", Path(self.build_lib, "netrel"))


class BinaryDistribution(Distribution):  # type: ignore[misc]
    def has_ext_modules(self) -> bool:
        return True


setup(
    version=re.findall(r"AC_INIT\(\[netrel\], \[(.*?)\]", (TOP / "configure.ac").read_text())[0],
    cmdclass={"build_py": BuildWithLibrary},
    distclass=BinaryDistribution,
    options={"build": {"build_base": "build/python"}},
)
