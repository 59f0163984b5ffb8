"""Time and memory of `clutchopt rig` on long simulated logs, as a whole command: `python -m benchmarks.rig`.

The peer is the script that an engineer would write for a clean log: pandas reads it, and numpy integrates
the friction power over all rows. Each figure is the least of three runs. Needs Linux, for the memory figure.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROWS = (125_000, 250_000, 500_000, 1_000_000)
SETUP = Path(__file__).parents[1] / "studies" / "examples" / "rig_setup.toml"

# A child's peak memory starts from its parent's, so this process never holds a log itself.
WRITER = """
import json, pathlib, sys, numpy
from studies.examples.rig_simulation import TRUE_FRICTION, example_text, true_start
pathlib.Path(sys.argv[1]).write_text(example_text(numpy.linspace(-3, 48, int(sys.argv[2]))), encoding="utf-8")
print(json.dumps({"friction_work": true_start().friction_work, "friction": TRUE_FRICTION}))
"""
PEER = """
import json, sys, numpy, pandas
time, drive, load, torque, _ = pandas.read_csv(sys.argv[1], skiprows=1).to_numpy().T
print(json.dumps({"friction_work": numpy.trapezoid(torque * (drive - 1.5 * load) * numpy.pi / 30, time)}))
"""


def run_once(arguments: list[object]) -> tuple[float, float, float, dict]:
    """Wall seconds, CPU seconds, peak megabytes, and the JSON that it printed."""
    begun = time.perf_counter()
    with subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.PIPE) as child:
        printed = child.stdout.read()
        _, _, usage = os.wait4(child.pid, 0)
    return (
        time.perf_counter() - begun,
        usage.ru_utime + usage.ru_stime,
        usage.ru_maxrss / 1000,
        json.loads(printed),
    )


def print_row(label: str, rows: int, arguments: list[object], truth: dict) -> None:
    *costs, results = zip(*(run_once(arguments) for _ in range(3)), strict=True)
    wall, cpu, memory = map(min, costs)
    work = results[0]["friction_work"] / truth["friction_work"] - 1
    fitted = results[0].get("friction_coefficient")
    friction = f"{fitted['outward'] / truth['friction'] - 1:+.3%}" if fitted else "–"
    print(f"| {label} | {rows} | {wall:.1f} | {cpu:.1f} | {memory:.0f} | {work:+.3%} | {friction} |")


def main() -> None:
    print("| Command | Rows | Wall, s | CPU, s | Memory, MB | Error of W | Error of μ |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder) / "log.csv"
        command = ["-m", "clutchopt", "rig", log, "--setup", SETUP, "--json"]
        for rows in ROWS:
            truth = run_once(["-c", WRITER, log, rows])[3]
            print_row("rig --json", rows, command, truth)
        print_row("rig, with its report", rows, [*command, "--out", folder, "--overwrite"], truth)
        print_row("pandas and numpy", rows, ["-c", PEER, log], truth)
        header, data = log.read_bytes().split(b"]\n")
        log.write_bytes(
            b"]\n".join([header.replace(b",", b";"), data.translate(bytes.maketrans(b",.", b";,"))])
        )
        print_row("rig --json, decimal commas", rows, command, truth)


if __name__ == "__main__":
    main()
