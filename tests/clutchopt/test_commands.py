import csv
import json
import os
import pty
import subprocess
import sys

import pytest

import clutchopt
from results.storage import writing
from tests.support.costly import finished, start
from tests.support.studies import EXAMPLES, MACHINES, cli


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)


@pytest.mark.parametrize("machine", MACHINES)
def test_init_describe_and_check(machine):
    assert cli("init", machine).code == cli("init", machine, "--design").code == 0
    assert clutchopt.read_study(f"{machine}.toml").model == machine
    checked, described = cli("check", f"{machine}-design.toml"), cli("describe", machine)
    assert checked.code == 0 and "(default)" in checked.out and "Feasible" in checked.out
    found = clutchopt.check(f"{machine}-design.toml")
    assert all(name in described.out for name in (*found.outputs, *found.limits, *found.study.parameters))
    again = cli("init", machine)
    assert again.code == 2 and "exists already" in again.err


@pytest.mark.parametrize("name", clutchopt.examples())
def test_each_example_brings_its_files(name, tmp_path):
    path, *_ = clutchopt.init(name, tmp_path / "new" / "mine.toml")
    assert clutchopt.read_study(path).title


def test_run_stores_and_prints_the_front_and_never_overwrites(tmp_path):
    first = cli("run", EXAMPLES / "hoist-stock.toml", "--no-report")
    folder = tmp_path / "runs" / "hoist-stock"
    stored = json.loads((folder / "run.json").read_text())
    assert first.code == 0 and "Envelope" in first.out and "[dm³]" in first.out
    assert "Not checked" in first.err
    assert (stored["format"], stored["status"], stored["exact"], stored["conflict"]) == (
        1,
        "complete",
        True,
        [],
    )
    assert stored["study"]["text"] == (EXAMPLES / "hoist-stock.toml").read_text("utf-8")
    assert (folder / "front.png").read_bytes().startswith(b"\x89PNG") and not (
        folder / "report.html"
    ).exists()
    with (folder / "front.csv").open(encoding="utf-8-sig") as file:
        works = [float(row["friction_work [kJ]"]) * 1000 for row in csv.DictReader(file)]
    assert works == pytest.approx([each["outputs"]["friction_work"] for each in stored["designs"]], rel=1e-12)

    second = cli("run", EXAMPLES / "hoist-stock.toml", "--no-report", "--json")
    assert "runs/hoist-stock-2" in second.err and second.json["designs"] == stored["designs"]
    refused = cli("run", EXAMPLES / "cone.toml", "--out", folder)
    assert refused.code == 2 and json.loads((folder / "run.json").read_text()) == stored

    assert cli("report", folder).code == 0 and (folder / "report.html").exists()
    (folder / "notes.txt").write_text("mine")
    nothing = cli(
        "run", EXAMPLES / "hoist-stock.toml", "--overwrite", "--no-report", "--set", "load_torque=5 kN*m"
    )
    assert nothing.code == 1 and "No design is feasible" in nothing.out
    assert not (folder / "report.html").exists() and (folder / "notes.txt").exists()


def test_a_seed_gives_the_same_front_in_another_process_with_a_bar_on_a_terminal(tmp_path):
    screen, terminal = pty.openpty()
    flags = ["--solver", "nsga2", "--evaluations", "2000", "--seed", "5", "--out", "run", "--no-report"]
    command = [sys.executable, "-m", "clutchopt", "run", EXAMPLES / "hoist.toml", *flags]
    process = subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=terminal, env=os.environ | {"TERM": "xterm"}
    )
    os.close(terminal)
    shown = b""
    with open(screen, "rb", buffering=0) as reader, pytest.raises(OSError, match="Input/output"):
        while True:
            shown += reader.read(4096)
    assert process.wait() == 0 and "━" in shown.decode()
    here = clutchopt.run(EXAMPLES / "hoist.toml", solver="nsga2", evaluations=2000, seed=5)
    assert clutchopt.load("run").designs == here.designs
    assert (
        here.designs
        != clutchopt.run(EXAMPLES / "hoist.toml", solver="nsga2", evaluations=2000, seed=6).designs
    )


def test_json_has_null_for_what_is_not_finite():
    failed = cli("check", EXAMPLES / "hoist-design.toml", "--json", "--set", "clamp_force=1 kN")
    assert failed.code == 1 and failed.json["outputs"]["slip_time"] is None
    assert (
        "nan"
        not in cli("check", EXAMPLES / "hoist-design.toml", "--set", "clamp_force=1 kN").out.lower().split()
    )
    assert cli("check", "absent.toml", "--json").json["faults"]


def test_the_history_as_a_file(tmp_path):
    assert cli("check", EXAMPLES / "hoist-design.toml", "--history", "start.csv").code == 0
    with open("start.csv", encoding="utf-8-sig") as file:
        *_, last = csv.DictReader(file)
    assert (float(last["time [s]"]), float(last["friction_work [kJ]"])) == pytest.approx(
        (3.15116483, 39.0359871)
    )


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "kept.txt").write_text("old")
    monkeypatch.setattr(writing.os, "fsync", full)
    with pytest.raises(clutchopt.InputError, match="No space left"):
        writing.write_whole(tmp_path / "kept.txt", "new")
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [("kept.txt", "old")]


@pytest.mark.parametrize("arguments", [["--help"], ["check", str(EXAMPLES / "hoist-design.toml")]])
def test_help_and_check_load_no_heavy_library(arguments):
    code = f"import sys, clutchopt.cli\ntry: clutchopt.cli.main({arguments!r})\nfinally: print(*sys.modules)"
    done = python(code)
    heavy = {"scipy", "pandas", "pymoo", "optuna", "moocore", "matplotlib", "plotly", "distributed", "SALib"}
    assert done.returncode == 0 and not heavy & set(done.stdout.splitlines()[-1].split())


def test_the_run_of_a_machine_loads_neither_scipy_nor_pandas(tmp_path):
    """Either takes longer to load than the search does."""
    arguments = ["run", str(EXAMPLES / "cone.toml"), "--out", str(tmp_path / "run")]
    done = python(
        f"import sys, clutchopt.cli\ntry: clutchopt.cli.main({arguments!r})\nfinally: print(*sys.modules)"
    )
    loaded = set(done.stdout.splitlines()[-1].split())
    assert done.returncode == 0 and "daqp" in loaded and not {"scipy", "pandas"} & loaded


def test_a_file_that_shadows_a_package_is_named(tmp_path):
    (tmp_path / "physics.py").write_text("")
    assert f'{tmp_path / "physics.py"} shadows the package "physics"' in python("import clutchopt").stderr
    assert finished(start("describe")) == (0, "")


def test_every_public_name_resolves():
    assert all(getattr(clutchopt, name) is not None for name in clutchopt.__all__)
    assert clutchopt.physics.plates.slip_torque(1000, 0.1, 0.05, 4) == pytest.approx(20)
    assert clutchopt.constraints.clutch.pressure(1, 4) == 0.25
