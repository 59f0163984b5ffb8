"""No command removes or replaces a file that it did not write, and a run survives until it is replaced."""

import errno
import itertools
import json
import os
import shutil
from pathlib import Path
from unittest.mock import Mock

import pytest

import clutchopt
from results.exports import publishing
from results.storage import writing
from results.storage.checkpoint import SqliteCheckpoint
from results.storage.ledger import LEDGER_FILE
from results.storage.outputs import store
from studies.analyses.search import running
from studies.errors import Notice
from tests.support.studies import EXAMPLES, ROOT, cli

MODEL = """import clutchopt
@clutchopt.model(inputs={"x": ""}, outputs={"a": "", "b": ""}, vectorised=False)
def m(x):
    return {"a": GAIN * x, "b": 1 / x}
"""
STUDY = """model = "m.py:m"
variables.x = { min = 1, max = 3, step = 1 }
objectives.minimize = ["a", "b"]
"""
MINE = ("comparison.csv", "section.svg", "limits.png", "front.xlsx", ".lock", "notes.txt")


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(writing, "_PAUSES", (0, 0))
    Path("s.toml").write_text(STUDY)
    Path("out").mkdir()
    gain(1)


@pytest.fixture
def undrawn(monkeypatch):
    """Stand-ins for the pictures, which take most of a small run's time."""
    monkeypatch.setattr(publishing, "_drawn", lambda asked: {"front.png": repr(asked[0].designs).encode()})
    monkeypatch.setattr(publishing, "_documents", lambda *_: dict.fromkeys(("report.html", "front.xlsx"), ""))


def gain(value):
    Path("m.py").write_text(MODEL.replace("GAIN", str(value)))


def run(*flags):
    return cli("run", "s.toml", "--out", "out", *flags)


def gains():
    """The model's gain by run.json, and by front.csv."""
    row = Path("out/front.csv").read_text("utf-8-sig").splitlines()[1]
    return clutchopt.load("out").designs[0].outputs["a"], float(row.split(",")[1])


def contents(folder="out"):
    return {each.name: each.read_bytes() for each in Path(folder).iterdir() if each.is_file()}


def put_mine(*names):
    for name in names:
        Path("out", name).write_text(f"my {name}")
    return {name: f"my {name}".encode() for name in names}


def test_a_run_leaves_the_users_files_whatever_their_names(undrawn):
    mine = put_mine(*MINE)
    first = run()
    assert (
        first.code == 0 and "front.xlsx is yours" in first.err and "The new one is front-2.xlsx" in first.err
    )
    for outcome in (run("--overwrite"), run("--resume"), cli("report", "out")):
        assert outcome.code == 0
    assert [each.name for each in Path("out").glob("front-*")] == ["front-2.xlsx"]
    assert run("--overwrite", "--no-report").code == 0
    clutchopt.load("out").save("out", overwrite=True, report=False)
    assert mine.items() <= contents().items()
    assert not {"front-2.xlsx", "report.html"} & set(contents()) and "evaluations.sqlite" in contents()


def test_a_file_that_the_user_has_edited_is_the_users(undrawn):
    run()
    design = Path(cli("pick", "out", "--json").json["file"])
    for path in (Path("out/front.csv"), design):
        path.write_bytes(path.read_bytes() + b"# checked\n")
    assert "front-2.csv" in cli("report", "out").err
    assert cli("pick", "out", "--overwrite", "--json").json["file"] == f"out/{design.stem}-2.toml"
    assert all(contents()[name].endswith(b"# checked\n") for name in ("front.csv", design.name))


@pytest.mark.parametrize("name", ["run.json", "evaluations.sqlite"])
def test_another_programs_file_with_a_runs_own_name(name):
    mine, refused = put_mine(name), run("--overwrite")
    assert refused.code == 2 and "not written by clutchopt" in refused.err
    assert mine.items() <= contents().items()


@pytest.mark.parametrize(
    ("command", "names"),
    [
        (["sweep", EXAMPLES / "cone-design.toml", "clamp_force", "--no-report"], ["sweep.csv", "sweep.png"]),
        (["sensitivity", EXAMPLES / "cone-design.toml", "--no-report"], ["elasticity.csv", "sobol-mine.png"]),
        (
            [
                "rig",
                EXAMPLES / "rig_log_simulated.csv",
                "--setup",
                EXAMPLES / "rig_setup.toml",
                "--no-report",
            ],
            ["history.csv", "report.html"],
        ),
        (["compare", EXAMPLES / "cone-design.toml", EXAMPLES / "disc-design.toml"], ["comparison.csv"]),
        (["report", ROOT / "tests/results/format_1/own_model.json"], ["front.csv", "section.svg"]),
    ],
    ids=lambda value: value[0],
)
def test_the_other_commands_leave_them_too(undrawn, command, names):
    mine = put_mine(*names)
    assert cli(*command, "--out", "out").code == 2 and contents() == mine
    assert cli(*command, "--out", "out", "--overwrite").code == 0
    assert mine.items() <= contents().items() and names[0].replace(".", "-2.") in contents()


def test_a_run_file_that_is_cut_short_or_laid_out_anew_is_still_ours(undrawn):
    run()
    text = Path("out/run.json").read_text()
    for changed in (text[:200], json.dumps(json.loads(text), sort_keys=True)):
        Path("out/run.json").write_text(changed)
        assert run("--overwrite").code == 0


def test_init_replaces_only_the_file_that_was_named():
    cli("init", "hoist-stock")
    Path("plates.csv").write_text("my plates")
    assert cli("init", "hoist-stock", "other.toml").code == 2
    assert "plates.csv differs" in cli("init", "hoist-stock", "--overwrite").err
    assert Path("plates.csv").read_text() == "my plates"


def unpack_released():
    """The files of version 0.1 by kind of result, each cut down to its start and its marks."""
    shutil.unpack_archive(ROOT / "tests/results/format_1/folder.zip", "released")


def test_a_run_folder_from_before_the_ledger(undrawn):
    unpack_released()
    shutil.copytree("released/run", "out", dirs_exist_ok=True)
    shutil.copy(ROOT / "tests/results/format_1/catalogue.json", "out/run.json")
    stay = put_mine("section.svg", "limits.png")
    stay |= {name: each for name, each in contents().items() if name.startswith("comparison")}
    old = {name: each for name, each in contents().items() if name not in (*stay, "run.json")}
    assert len(old) == 8 and "kept in out/earlier" in run("--overwrite", "--no-report").err
    assert contents("out/earlier") == old and stay.items() <= contents().items()
    assert "limits.svg" not in contents() and gains() == (1, 1)


@pytest.mark.parametrize("kind", ["comparison", "sensitivity", "sweep", "rig"])
def test_other_results_from_before_the_ledger(kind):
    unpack_released()
    folder = Path("released", kind.replace("comparison", "run"))
    old = {name: each for name, each in contents(folder).items() if kind != "comparison" or kind in name}
    with pytest.warns(Notice, match="are kept in"):
        store(folder, kind, {}, overwrite=True)
    assert contents(folder / "earlier") == old and not old.keys() & contents(folder).keys()


@pytest.mark.filterwarnings("ignore:flock not supported")
def test_a_disk_without_locks(undrawn, monkeypatch):
    for code in (errno.ENOSYS, errno.ENOLCK):
        monkeypatch.setattr("fcntl.flock", Mock(side_effect=OSError(code, os.strerror(code))))
        assert run("--overwrite").code == 0


def test_a_ledger_from_elsewhere_reaches_no_other_folder():
    store(Path("out"), "sweep", {"m.py": Path("m.py").read_bytes()}, overwrite=True)
    ledger = Path("out", LEDGER_FILE)
    ledger.write_text(ledger.read_text().replace("m.py", "../m.py"))
    store(Path("out"), "sweep", {"sweep.csv": ""}, overwrite=True)
    assert Path("m.py").exists()


def test_the_earlier_run_survives_a_typo_in_the_model(undrawn):
    run()
    before = contents()
    gain("tpyo")
    assert "NameError" in run("--overwrite").err
    assert contents() == before and len(list(Path("out").iterdir())) == len(before)


def test_a_replacement_that_is_stopped_goes_on_beside_the_earlier_run(undrawn):
    run()
    before = contents()
    gain("(stop() if x == 1 and __import__('os').path.exists('fuse') else 2)")
    Path("m.py").write_text(Path("m.py").read_text() + "def stop():\n    raise KeyboardInterrupt\n")
    Path("fuse").touch()
    stopped = run("--overwrite")
    assert stopped.code == 130 and "The earlier run stays" in stopped.err and contents() == before
    Path("fuse").unlink()
    assert run("--resume").code == 0 and gains() == (2, 2) and not list(Path("out").glob(".new*"))


def refusal(**flags):
    try:
        clutchopt.run("s.toml", "out", report=False, **flags)
    except clutchopt.InputError as error:
        return str(error)
    return ""


@pytest.mark.parametrize("lasting", [False, True], ids=["once", "from then on"])
def test_a_run_that_fails_at_every_write_in_turn(undrawn, monkeypatch, lasting):
    """One failure may hit any change to the disk. A full disk lasts, but lets files be renamed."""
    monkeypatch.setattr(os, "fsync", lambda _: None)
    monkeypatch.setattr(running, "versions", dict)
    mine = put_mine(*MINE)
    run()
    shutil.copytree("out", "before")
    gain(2)
    writes = [(os, "fsync"), (shutil, "copy2"), (os, "mkdir")]
    writes += [] if lasting else [(os, "replace"), (os, "unlink"), (os, "rmdir")]
    refused = 0
    for turn in itertools.count(1):
        shutil.rmtree("out")
        shutil.copytree("before", "out")
        count = itertools.count(1)

        def failing(real, error, count=count, turn=turn):
            def write(*arguments, **options):
                if (number := next(count)) == turn or (lasting and number > turn):
                    raise error
                return real(*arguments, **options)

            return write

        with monkeypatch.context() as patch:
            for owner, name in writes:
                patch.setattr(owner, name, failing(getattr(owner, name), OSError(errno.ENOSPC, "No space")))
            full = clutchopt.InputError("the record cannot be written.")
            patch.setattr(SqliteCheckpoint, "record", failing(SqliteCheckpoint.record, full))
            error = refusal(overwrite=True)
        assert mine.items() <= contents().items(), turn
        if error:
            refused += 1
            assert "cannot be written" in error and contents() == contents("before"), turn
            if not any(Path("out").glob(".new*/run.json")):
                continue
            assert not refusal(resume=True)
        assert gains() == (2, 2), turn
        if next(count) <= turn:
            break
    assert refused >= 15


def hold(monkeypatch, name, times=10**6, after=0):
    """As Windows refuses to replace or remove a file that is open."""
    real, tries = os.replace, itertools.count()

    def replace(source, target):
        if name in (Path(source).name, Path(target).name) and after <= next(tries) < after + times:
            raise PermissionError(errno.EACCES, "Access is denied")
        real(source, target)

    monkeypatch.setattr(os, "replace", replace)


def test_a_virus_scanner_at_the_last_save(undrawn, monkeypatch):
    hold(monkeypatch, "run.json", times=2, after=1)
    assert run().code == 0 and gains() == (1, 1)


def test_a_table_that_is_open_in_excel(undrawn, monkeypatch):
    run()
    gain(2)
    with monkeypatch.context() as patch:
        hold(patch, "front.csv")
        for outcome in (run("--overwrite"), cli("report", "out")):
            assert outcome.code == 0 and "Close front.csv" in outcome.err
        assert gains() == (2, 1) and {"front-2.csv", "report.html"} <= set(contents())
    assert not cli("report", "out").err and gains() == (2, 2) and "front-2.csv" not in contents()


def test_a_run_file_that_stays_open(undrawn, monkeypatch):
    with monkeypatch.context() as patch:
        hold(patch, "run.json", after=1)
        assert "safe in out/run-2.json" in run().err
    assert json.loads(contents()["run-2.json"])["status"] == "complete" and "report.html" in contents()
