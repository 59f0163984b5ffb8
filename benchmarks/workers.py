"""What a second worker gains, on a costly model and on a large exact run.

Run as `python -m benchmarks.workers`. It prints a Markdown table.
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.exact import stepped_hoist

MODELS = """
import time
import clutchopt

costly = clutchopt.model(inputs={"x": "", "y": ""}, outputs={"f": "", "g": ""}, vectorised=False)

@costly
def waiting(x, y):
    time.sleep(0.05)
    return {"f": x, "g": (1 + y) / x}

@costly
def busy(x, y):
    end = time.thread_time() + 0.05
    while time.thread_time() < end:
        pass
    return {"f": x, "g": (1 + y) / x}
"""

COSTLY_STUDY = """
variables = { x = { min = 0.1, max = 1 }, y = { min = 0, max = 5 } }
objectives = { minimize = ["f", "g"] }
solver = { name = "nsga2", evaluations = 960 }
"""


def timed(study: Path, workers: int) -> tuple[float, float, object]:
    """Seconds of the solve and of the whole command, and the front."""
    command = [sys.executable, "-m", "clutchopt", "run", str(study), "--no-report", "--json"]
    start = time.perf_counter()
    flags = ["--workers", str(workers)] if workers else []
    done = subprocess.run(command + flags, cwd=study.parent, capture_output=True, check=True)
    run = json.loads(done.stdout)
    return run["solve_seconds"], time.perf_counter() - start, run["designs"]


def main() -> None:
    print("| Run | Timed | No workers [s] | One [s] | Two [s] | Two against one | Same front |")
    print("|---|---|--:|--:|--:|--:|---|")
    studies = {
        "960 designs that compute for 50 ms": 'model = "models.py:busy"' + COSTLY_STUDY,
        "960 designs that wait for 50 ms": 'model = "models.py:waiting"' + COSTLY_STUDY,
        "100 million designs, `exact`": stepped_hoist(100),
    }
    for title, text in studies.items():
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "models.py").write_text(MODELS, encoding="utf-8")
            study = Path(folder, "study.toml")
            study.write_text(text, encoding="utf-8")
            solves, commands, fronts = zip(*(timed(study, workers) for workers in (0, 1, 2)), strict=True)
        same = "yes" if fronts[0] == fronts[1] == fronts[2] else "no"
        for what, (none, one, two) in (("solve", solves), ("whole command", commands)):
            print(f"| {title} | {what} | {none:.1f} | {one:.1f} | {two:.1f} | {one / two:.2f} | {same} |")


if __name__ == "__main__":
    main()
