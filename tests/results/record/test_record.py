import hashlib
import html
import json
import re
import shutil

import pytest

import clutchopt
from results.record import figures
from studies.models.machines import MACHINES
from tests.support.browser import chromium, opened
from tests.support.studies import EXAMPLES, ROOT, cli

VAN = {"mean_diameter": "250 mm", "width_ratio": 0.13, "plate_thickness": "12 mm", "clamp_force": "5.5 kN"}
PACK = {**VAN, "faces": 14, "width_ratio": 0.2, "plate_thickness": "2 mm", "clamp_force": "14 kN"}
DRAW = figures.chart_svg


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    """Drawing takes nine tenths of the time, so one test alone does it."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(figures, "chart_svg", lambda chart: b"<svg/>")


def record_of(example, parameters=None):
    checked = clutchopt.check(EXAMPLES / f"{example}.toml", parameters)
    return checked.save_report("record.html", overwrite=True).read_text("utf-8")


def words(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())


def part(page, name):
    return words(re.search(rf'<(\w+) id="{name}"[^>]*>(.*?)</\1>', page, re.DOTALL)[2])


def sketched(page):
    return re.findall(r"<b>(.*?)</b>", re.search(r'id="drive-train".*?</figure>', page, re.DOTALL)[0])


def digest(path):
    return hashlib.sha256(path.read_bytes()).hexdigest()


@pytest.mark.parametrize("machine", MACHINES)
def test_each_machine_has_a_record_beside_its_design(machine, tmp_path):
    path, *_ = clutchopt.init(machine, tmp_path / "job" / "clutch.toml", design=True)
    path.write_bytes(b"\xef\xbb\xbf" + path.read_bytes().replace(b"\n", b"\r\n"))
    assert cli("check", path, "--report").code == cli("check", "--report", path).code == 0
    (written,) = path.parent.glob("*.html")
    page = written.read_text("utf-8")
    assert written.name == "clutch-record.html" and "<script" not in page
    assert digest(path) in page and clutchopt.check(path).sheet.verdict in words(page)
    assert page.count("<li>") >= 4 and "<img" in page
    assert ('id="section"' in page) == (machine != "rated")
    assert ('id="drive-train"' in page) == (machine != "commutator")
    assert set(MACHINES[machine].duty) & set(re.findall(r'title="(\w+)"', page))


def test_the_sketch_and_the_assumptions_are_those_of_the_study():
    hoist, van, bare = record_of("hoist-motor", PACK), record_of("van-cases", VAN), record_of("hoist-design")
    assert sketched(hoist) == ["Motor", "Gear", "Clutch", "Gear", "Load", "Drum", "Mass"]
    assert sketched(van) == ["Drive", "Clutch", "Gear", "Wheel or drum", "Mass"]
    assert sketched(bare) == ["Drive", "Clutch", "Load"]
    assert "18.5 kW" in part(hoist, "drive-train") and "β by case" in part(van, "drive-train")
    for said, of_hoist in {
        "Kloss": True,
        "bare metal": True,
        "holds its speed": False,
        "governor": False,
    }.items():
        assert (said in part(hoist, "assumptions"), said in part(van, "assumptions")) == (
            of_hoist,
            not of_hoist,
        )
    assert "town hill faded" in part(van, "duty") and "60 °C 60 °C 90 °C" in part(van, "duty")
    assert "allowable_surface_temperature" in part(van, "open")


def test_a_commutator_s_main_results_give_the_fit_of_its_auxiliary_ring():
    assert 'title="aux_interference"' in record_of("rings-design").split('id="duty"')[0]


def test_a_design_that_fails_has_a_record_that_says_so():
    weak = cli(
        "check",
        EXAMPLES / "hoist-design.toml",
        "--set",
        "clamp_force=1 kN",
        "--report",
        "weak.html",
        "--json",
    )
    assert weak.code == 1 and json.loads(weak.out)["report"] == "weak.html"
    page = record_of("hoist-design", {"clamp_force": "1 kN"})
    assert "Infeasible" in part(page, "verdict") and "clamp_force = 1 kN" in page and "<img" not in page
    page = record_of("rings-design", {"segment_height": "200 mm"})
    assert "overlap the axis" in part(page, "verdict") and "Nothing was computed" in part(page, "open")


def test_a_picked_design_names_each_file_as_it_was_when_read(tmp_path):
    study, table = clutchopt.init("rated", tmp_path / "unit.toml")
    digests = [digest(study), digest(table)]
    clutchopt.run(study, "run", report=False, parameters={"safety_factor": 1.6})
    table.write_text("changed since")
    assert cli("pick", "--report", "run").code == 0
    page = (tmp_path / "run" / "design-1-record.html").read_text("utf-8")
    assert re.findall(r"SHA-256 (\w{64})", page) == [digest(tmp_path / "run" / "design-1.toml"), *digests]
    assert "safety_factor = 1.6" in page and "C16" in part(page, "verdict")
    assert page.count("allowable_heat_power") == part(page, "open").count("allowable_heat_power") == 1


def test_a_released_run_of_a_users_model_needs_no_code(tmp_path):
    stored = shutil.copy(ROOT / "tests/results/format_1/own_model.json", tmp_path / "run.json")
    picked = clutchopt.pick(stored)
    page = picked.save_report().read_text("utf-8")
    assert all(each in page for each in picked.study.user_model.digests.values())
    assert "not stored with the run" in page and "no part of clutchopt" in part(page, "assumptions")


def test_no_file_of_the_users_is_replaced(tmp_path):
    checked = clutchopt.check(shutil.copy(EXAMPLES / "rated-design.toml", "unit.toml"))
    first = checked.save_report()
    first.write_text("signed")
    with pytest.warns(UserWarning, match="so it stays"):
        assert checked.save_report().name == "unit-record-2.html"
    for name, fault in ((first, "exists already"), ("unit.toml", "End it with .html"), ("a.pdf", "to PDF")):
        with pytest.raises(clutchopt.InputError, match=fault):
            checked.save_report(name)
    assert first.read_text() == "signed"


def test_on_paper_a_users_text_stays_text_and_nothing_is_cut_off(tmp_path, monkeypatch):
    title = '"; } </style><script>alert(1)</script> \\ {{ 1 }} ' + "x" * 120
    text = (EXAMPLES / "van-cases.toml").read_text("utf-8")
    (tmp_path / "van.toml").write_text(re.sub(r"title = .*", lambda _: f"title = '{title}'", text), "utf-8")
    monkeypatch.setattr(
        figures, "chart_svg", lambda chart: DRAW(chart) if chart.title.startswith("Drive") else b""
    )
    path = clutchopt.check("van.toml", VAN).save_report()
    with chromium() as browser, opened(browser, path, width=665) as page:  # A4 less its margins
        page.emulate_media(media="print")
        assert page.inner_text("h1") == title and page.locator("script").count() == 0
        assert page.evaluate("document.documentElement.scrollWidth") <= 665
        assert page.evaluate("[...document.images].filter((each) => each.naturalWidth).length") == 1
