"""The report, driven in Chromium. Every page must open without an error, a dialog or a request."""

import pytest

import clutchopt
from results.pages.details import block_of
from results.pages.report import report_page
from studies.models.evaluation import Evaluator
from tests.support import browser as support
from tests.support.browser import click_point, opened
from tests.support.fronts import HOSTILE, LABELS, example, machine_run, stock_study, toy_run

browser = support.browser


@pytest.fixture
def page_of(browser, tmp_path):
    def open_report(run, width=1280):
        path = tmp_path / "report.html"
        path.write_text(report_page(run), "utf-8")
        return opened(browser, path, width)

    return open_report


def shown_ids(page):
    return [int(text) for text in page.locator("#designs tbody td:first-child").all_text_contents()]


def test_a_click_on_a_point_shows_that_design(page_of):
    run = machine_run("hoist")
    with page_of(run) as page:
        assert page.inner_text("#design-id") == str(clutchopt.pick(run).id)
        assert "rim speed, sliding speed" in page.inner_text("#cautions")
        diameter = page.locator("#designs th button[title=mean_diameter]")
        assert diameter.inner_html() == "Mean diameter d<sub>m</sub> [mm]"
        click_point(page, 5)
        page.wait_for_selector("#design-id:text-is('6')")
        outputs = run.design(6).outputs
        assert f"{outputs['friction_work'] / 1000:.5g} kJ" in page.inner_text("#facts")
        assert f"{outputs['mass']:.5g} kg" in page.inner_text("#sheet")
        assert f"Ø{outputs['outer_diameter'] * 1000:.4g}" in page.text_content("#drawing")
        ends = page.evaluate("document.querySelector('#curves .plot').data[0].x.at(-1)")
        assert ends == pytest.approx(outputs["slip_time"], rel=1e-4)
        # Filled in by the browser, the sheet is to the letter that of the design alone.
        sheet = block_of(Evaluator(run.study), [run.design(6)]).details(0)["sheet"]
        same = "html => Object.assign(document.createElement('div'), {innerHTML: html}).innerHTML"
        assert page.inner_html("#sheet") == page.evaluate(same, str(sheet))
        assert page.pdf(format="A4").count(b"/Type /Page\n") > 3


def test_the_table_sorts_and_filters_and_the_axes_brush(page_of):
    with page_of(toy_run(("rising", "constant"), ("gain",))) as page:
        page.get_by_role("button", name="gain").dblclick()
        assert shown_ids(page) == list(range(16, 0, -1))
        page.get_by_label("Filter rising").fill("<= 4")
        assert shown_ids(page) == [4, 3, 2, 1]
        page.get_by_label("Filter gain").fill("-8..-5")
        assert shown_ids(page) == [3, 2] and page.locator("#parallel .design:not(.out)").count() == 2
        page.click("#clear")
        page.check("#all-columns")
        page.get_by_label("Filter life").fill("> 1e9")
        assert shown_ids(page) == list(range(16, 8, -1)) and "∞" in page.inner_text("#designs tbody")
        page.click("#clear")
        grip = page.locator("#parallel .grip").first
        grip.scroll_into_view_if_needed()
        box = grip.bounding_box()
        page.mouse.move(box["x"] + 12, box["y"] + 2)
        page.mouse.down()
        page.mouse.move(box["x"] + 12, box["y"] + box["height"] / 2)
        page.mouse.up()
        assert shown_ids(page) == list(range(16, 8, -1))  # the upper half of 1 to 16 mm
        page.locator("#designs tbody tr").first.click()
        page.click("#next")
        assert page.inner_text("#design-id") == "15" and not page.inner_html("#drawing")


def test_a_users_text_stays_text(page_of, tmp_path):
    with page_of(clutchopt.run(stock_study(tmp_path, title=HOSTILE))) as page:
        page.select_option("#colour", label="Plate")
        assert page.title() == page.inner_text("h1") == HOSTILE
        assert set(LABELS) <= set(page.locator("#front .legendtext").all_text_contents())
        page.select_option("#colour", label="none")
        click_point(page, 3)
        page.wait_for_selector("#design-id:text-is('4')")
        assert LABELS[1] in page.inner_text("#facts") and not page.locator("main img, main script").count()
        click_point(page, 4)
        assert LABELS[1] in page.text_content("#front .hovertext")


def test_a_commutator_shows_its_states_on_a_phone(page_of, monkeypatch):
    # It is packed as a large front is.
    monkeypatch.setattr("results.pages.report._LARGE_FRONT", 2)
    monkeypatch.setattr("results.pages.details._BLOCK", 3)
    run = machine_run("rings")
    with page_of(run, width=390) as page:
        pressure = clutchopt.pick(run).outputs["arch_pressure_hot_running"]
        assert f"{pressure / 1e6:.4g}" in page.inner_text(".states") and "Spring diagram" in page.inner_text(
            "#curves"
        )
        assert page.evaluate("document.documentElement.scrollWidth") == 390
        page.locator("#designs tbody tr").nth(4).click()
        page.wait_for_selector("#design-id:text-is('5')")
        assert f"{run.design(5).outputs['arch_pressure_hot_running'] / 1e6:.4g}" in page.inner_text(".states")


def test_the_curves_name_the_case_of_the_chosen_design(page_of):
    # The flywheel takes J·ω²/2 = 28.3 kJ from any clutch. The load takes less from a strong one.
    cases = {"laden": {}, "flywheel": {"load_torque": "0 N*m", "load_inertia": "80 kg*m^2"}}
    goals = {"minimize": ["envelope_volume", "laden.friction_work"]}
    run = clutchopt.run(example("hoist", cases=cases, objectives=goals))
    leading = [
        "laden" if each.outputs["laden.friction_work"] > 28_300 else "flywheel" for each in run.designs
    ]
    assert len(set(leading)) == 2
    with page_of(run) as page:
        for row, case in enumerate(leading):
            page.locator("#designs tbody tr").nth(row).click()
            page.wait_for_selector(f"#design-id:text-is('{row + 1}')")
            captions = page.locator("#curves figcaption").all_text_contents()
            assert {each.rpartition(": ")[2] for each in captions} == {case}


def test_runs_without_a_front(page_of):
    infeasible = clutchopt.run(example("hoist-sizing", constraints={"mean_diameter": {"max": "150 mm"}}))
    with page_of(infeasible) as page:
        assert page.locator("main > div p").first.inner_text() == infeasible.diagnosis.sentences[0]
        assert page.locator("#facts tr.broken").count() == len(infeasible.diagnosis.nearest.broken)
    with page_of(
        toy_run().model_copy(update={"status": "running", "designs": (), "convergence": ()})
    ) as page:
        assert "had not finished" in page.inner_text("#cautions")
    with page_of(toy_run(("bent",)).model_copy(update={"status": "interrupted"})) as page:
        assert "interrupted" in page.inner_text("#cautions") and "16 mm" in page.inner_text("#facts")
