"""Time and size of a run's report, and how fast it answers in a browser: `python -m benchmarks.report`.

Commands are timed whole and in turns, as the least of five runs. The peer is the script that an engineer
would write: pandas reads front.csv, and plotly writes one offline page with the front and parallel
coordinates, but no sheet, drawing or curve. The browser's figures need `chromium` on PATH, and the tests'
extra.

Name the folder of another version's source to time it too, on its own hoist studies.
"""

import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

SOURCE = Path(__file__).parents[1]
PEER = """
import sys, pandas, plotly.express as express
front = pandas.read_csv(sys.argv[1] + "/front.csv").iloc[:, :8]
dots = express.scatter(front, x=front.columns[1], y=front.columns[2], hover_data=front.columns)
lines = express.parallel_coordinates(front)
page = dots.to_html(full_html=False) + lines.to_html(full_html=False, include_plotlyjs=False)
open(sys.argv[1] + "/peer.html", "w", encoding="utf-8").write(page)
"""
# The time until a frame is drawn with that design.
CLICK = """async (row) => {
  const begun = performance.now();
  document.querySelectorAll("#designs tbody tr")[row].click();
  do await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  while (document.getElementById("design-id").textContent !== String(row + 1));
  return performance.now() - begun;
}"""


def timed(*arguments: object, source: Path) -> tuple[float, float]:
    """Wall seconds and CPU seconds. A run goes into a new folder."""
    if "--out" in arguments:
        shutil.rmtree(str(arguments[arguments.index("--out") + 1]), ignore_errors=True)
    begun, used = time.perf_counter(), sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    subprocess.run([sys.executable, *map(str, arguments)], check=True, capture_output=True, cwd=source)
    return time.perf_counter() - begun, sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - used


def print_rows(commands: dict[str, tuple[Path | None, Path, tuple[object, ...]]]) -> None:
    """Each has the page that it writes, its source and its arguments. Turns share out a machine's moods."""
    turns = [
        [timed(*arguments, source=source) for _, source, arguments in commands.values()] for _ in range(5)
    ]
    print("| Command | Wall, s | CPU, s | Page, MB |\n|---|--:|--:|--:|")
    for (label, (page, _, _)), times in zip(commands.items(), zip(*turns, strict=True), strict=True):
        wall, cpu = map(min, zip(*times, strict=True))
        size = f"{page.stat().st_size / 1e6:.1f}" if page else "–"
        print(f"| {label} | {wall:.2f} | {cpu:.1f} | {size} |", flush=True)


def print_browser_rows(pages: dict[str, Path]) -> None:
    from tests.support.browser import chromium, opened

    print("\n| Report | Designs | Opens, s | Shows a clicked design, s |\n|---|--:|--:|--:|")
    with chromium() as browser:
        for label, path in pages.items():
            with opened(browser, path) as page:
                load = page.evaluate("performance.getEntriesByType('navigation')[0].loadEventStart") / 1000
                count = page.locator("#designs tbody tr").count()
                click = statistics.median(page.evaluate(CLICK, row) for row in range(0, count, count // 7))
            print(f"| {label} | {count} | {load:.1f} | {click / 1000:.2f} |")


def main() -> None:
    tool, commands = ("-m", "clutchopt"), {}
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)

        def add_run(label: str, source: Path, study: Path, *flags: str) -> Path:
            folder = scratch / str(len(commands))
            arguments = (*tool, "run", study, "--out", folder, *flags)
            commands[label] = (None if flags else folder / "report.html", source, arguments)
            return folder

        for source in (*(Path(each).resolve() for each in sys.argv[1:]), SOURCE):
            whose, examples = f"{source.name}: " * (source != SOURCE), source / "studies" / "examples"
            study = scratch / f"large-{len(commands)}.toml"
            study.write_text(
                (examples / "hoist3.toml").read_text("utf-8") + "\n[solver]\ndesigns = 1000\n", "utf-8"
            )
            add_run(f"{whose}run hoist --no-report", source, examples / "hoist.toml", "--no-report")
            hoist = add_run(f"{whose}run hoist", source, examples / "hoist.toml")
            large = add_run(f"{whose}run hoist3, 1000 designs", source, study)
        for example in ("hoist-motor", "rings"):
            add_run(f"run {example}", SOURCE, examples / f"{example}.toml")
        commands |= {
            "report hoist": (hoist / "report.html", SOURCE, (*tool, "report", hoist)),
            "pandas and plotly, on its front.csv": (hoist / "peer.html", SOURCE, ("-c", PEER, hoist)),
            "pick hoist": (None, SOURCE, (*tool, "pick", hoist)),
            "pick hoist --round": (None, SOURCE, (*tool, "pick", hoist, "--round")),
        }
        print_rows(commands)
        if shutil.which("chromium"):
            print_browser_rows({"hoist": hoist / "report.html", "hoist3": large / "report.html"})


if __name__ == "__main__":
    main()
