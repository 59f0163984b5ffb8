import contextlib
import resource
import signal
import sqlite3
from unittest import mock

import pytest

import clutchopt
from results.storage.checkpoint import SqliteCheckpoint
from results.storage.folders import RECORD_FILE
from tests.support.costly import Costly, exit_code, finished, wait_until
from tests.support.studies import EXAMPLES, cli, study

BUDGETS = {"exact": None, "auto": 45, "nsga2": 90, "nsga3": 90, "optuna": 40}


def resume(costly, *flags):
    """Without the picture, which takes longer than these runs."""
    with mock.patch("results.exports.publishing._drawn", lambda _: {}):
        return cli("run", costly.study, "--out", costly.folder / "run", "--no-report", "--resume", *flags)


def outcome(run):
    return [(each.variables, each.outputs) for each in run.designs], run.evaluations, run.failed


@pytest.mark.parametrize("solver", BUDGETS)
def test_a_run_killed_three_times_ends_as_an_unbroken_one(tmp_path, solver):
    whole, broken = (Costly(tmp_path / name, solver, BUDGETS[solver]) for name in ("whole", "broken"))
    unbroken = clutchopt.run(whole.study)
    kills = (1, 13, len(whole.calls) - 2)
    broken.order("SIGKILL", *kills)
    for _ in kills:
        assert broken.exit_code("--resume") == -signal.SIGKILL
        assert broken.stored()["status"] == "running"
    assert resume(broken).code == 0
    assert outcome(clutchopt.load(broken.folder / "run")) == outcome(unbroken)
    assert len(broken.calls) == len(whole.calls) + len(kills)


def test_ctrl_c_leaves_the_front_so_far(tmp_path):
    costly = Costly(tmp_path)
    costly.order("SIGINT", 19)
    code, err = finished(costly.start(preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)))
    stored = costly.stored()
    assert (code, stored["status"], stored["exact"]) == (130, "interrupted", False) and "--resume" in err
    assert [each["variables"] for each in stored["designs"][:3]] == [{"x": x, "y": 2} for x in range(3)]
    assert resume(costly).code == 0
    assert (costly.stored()["status"], len(costly.stored()["designs"]), len(costly.calls)) == (
        "complete",
        7,
        41,
    )


def test_a_full_disk_loses_only_the_design_in_flight(tmp_path):
    costly = Costly(tmp_path)
    code, err = finished(
        costly.start(preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100_000,) * 2))
    )
    assert code == 2 and "Make room on the disk" in err and "Traceback" not in err
    assert 3 < len(costly.calls) < 40
    assert resume(costly).code == 0 and len(costly.calls) == 41


@pytest.mark.parametrize("solver", ["nsga2", "optuna"])
def test_a_larger_budget_extends_a_finished_run(tmp_path, solver):
    costly = Costly(tmp_path / "extended", solver, 20)
    assert resume(costly).code == resume(costly).code == 0 and len(costly.calls) == 20
    assert resume(costly, "--evaluations", 45).code == 0 and len(costly.calls) == 45
    assert outcome(clutchopt.load(costly.folder / "run")) == outcome(
        clutchopt.run(Costly(tmp_path / "whole", solver, 45).study)
    )
    assert "may only grow" in resume(costly).err


def test_any_other_change_is_refused_by_name(tmp_path):
    costly = Costly(tmp_path)
    assert resume(costly).code == 0
    before = costly.stored()
    for path, old, new, words in [
        (
            costly.study,
            "max = 7",
            "max = 9",
            "variables.x was 0 to 7 in 8 levels, and is now 0 to 9 in 10 levels",
        ),
        (costly.study, "[solver]", "[solver]\nseed = 2", "solver.seed was 1, and is now 2"),
        (costly.study, "[solver]", "[constraints]\ng = { max = 4 }\n[solver]", "constraints.max_g is new"),
        (costly.models / "valley.py", "x == 5", "x == 6", "file valley.py has changed"),
        (costly.models / "valley_shape.py", "9 /", "80 /", "file valley_shape.py has changed"),
    ]:
        text = path.read_text()
        path.write_text(text.replace(old, new))
        refused = resume(costly)
        assert refused.code == 2 and words in refused.err and costly.stored() == before
        path.write_text(text)
    costly.study.write_text("# a comment changes nothing\n" + costly.study.read_text())
    assert resume(costly).code == 0 and len(costly.calls) == 40


def test_a_run_under_way_keeps_its_folder_but_can_be_read(tmp_path):
    costly = Costly(tmp_path, pause=0.2)
    costly.order("hang", 30)
    running = costly.start()
    try:
        wait_until(lambda: costly.calls and costly.stored()["designs"])
        for flag in ("--resume", "--overwrite"):
            second = cli("run", costly.study, "--out", tmp_path / "run", flag)
            assert second.code == 2 and "another run is using" in second.err
        assert clutchopt.load(tmp_path / "run").status == "running"
        assert cli("report", tmp_path / "run").code == 0 and (tmp_path / "run" / "report.html").exists()
    finally:
        running.kill()
        finished(running)


def test_exact_resumes_by_chunk(tmp_path):
    (tmp_path / "grid.py").write_text(
        "import os, pathlib, signal, clutchopt\n"
        "@clutchopt.model(inputs={'x': '', 'y': ''}, outputs={'g': ''})\n"
        "def grid(x, y):\n"
        "    fuse = pathlib.Path(__file__).with_name('fuse')\n"
        "    if x.min() > 1500 and fuse.exists():\n"
        "        fuse.unlink()\n"
        "        os.kill(os.getpid(), signal.SIGKILL)\n"
        "    with open(fuse.with_name('sizes'), 'a') as log:\n"
        "        log.write(f'{len(x)}\\n')\n"
        "    return {'g': (y - 7) ** 2 - x // 100}\n"
    )
    path, folder = tmp_path / "grid.toml", tmp_path / "run"
    path.write_text(
        'model = "grid.py:grid"\n[variables]\nx = { min = 1, max = 2400, step = 1 }\n'
        'y = { min = 1, max = 1000, step = 1 }\n[objectives]\nminimize = ["x", "g"]\n'
    )
    (tmp_path / "fuse").touch()
    assert exit_code("run", path, "--out", folder) == -signal.SIGKILL
    (tmp_path / "sizes").unlink()
    run = clutchopt.run(path, folder, resume=True, report=False)
    assert run.exact and run.evaluations == 2_400_000
    assert [each.variables for each in run.designs] == [{"x": max(1, 100 * n), "y": 7} for n in range(25)]
    assert sum(map(int, (tmp_path / "sizes").read_text().split())) < 1_200_000


def test_a_robust_run_resumes_too(tmp_path):
    whole, broken = (Costly(tmp_path / name, "nsga2", 40) for name in ("whole", "broken"))
    for costly in (whole, broken):
        scatter = "designs = 2\nreliability = 0.9\n[constraints]\ng = { max = 6 }\n"
        scatter += "[uncertainty]\ny = { normal = 0.2 }\n"
        costly.study.write_text(costly.study.read_text() + scatter)
    unbroken = clutchopt.run(whole.study)
    broken.order("SIGKILL", len(whole.calls) - 10)
    assert broken.exit_code() == -signal.SIGKILL and resume(broken).code == 0
    assert clutchopt.load(broken.folder / "run").designs == unbroken.designs != ()
    assert len(broken.calls) == len(whole.calls) + 1


def test_a_fast_model_keeps_no_record(tmp_path):
    clutchopt.run(study("cone") | {"solver": {"designs": 3}}, tmp_path, report=False)
    assert (tmp_path / "run.json").exists() and not (tmp_path / RECORD_FILE).exists()


def test_a_damaged_record_is_named(tmp_path):
    with contextlib.closing(SqliteCheckpoint(tmp_path / RECORD_FILE)) as record:
        record.record("a", b"1")
    with contextlib.closing(sqlite3.connect(tmp_path / RECORD_FILE)) as plain:
        assert plain.execute("SELECT * FROM work").fetchall() == [("a", b"1")]
    (tmp_path / RECORD_FILE).write_bytes(b"not a database" * 100)
    with (
        contextlib.closing(SqliteCheckpoint(tmp_path / RECORD_FILE)) as record,
        pytest.raises(clutchopt.InputError, match="is damaged"),
    ):
        record.recall("a")


def test_resume_needs_a_folder():
    refused = cli("run", EXAMPLES / "cone.toml", "--resume")
    assert refused.code == 2 and "--out" in refused.err
