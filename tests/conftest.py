"""Keeps the suite short: its processes share few cores, and many tests start the real command."""

import compileall
import gc
import os
from pathlib import Path

for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
    os.environ.setdefault(variable, "1")
gc.set_threshold(100_000)

for package in ("clutchopt", "results", "studies", "objectives", "constraints", "optimizer", "physics"):
    compileall.compile_dir(Path(__file__).parents[1] / package, quiet=2)
