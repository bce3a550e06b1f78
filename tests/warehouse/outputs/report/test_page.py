"""The report in Chromium."""

import csv
from contextlib import contextmanager
from urllib.parse import urlencode

import pytest

from cancercast.config.project_folder import ProjectFolder
from cancercast.outputs.figures.saving import figures
from cancercast.outputs.figures.source import Source
from cancercast.outputs.report.writing import page as report_page
from cancercast.store.warehouse_file import open_known_format
from support.browser import browser  # noqa: F401
from support.reports import FORMULA, HOSTILE, ask, awkward  # noqa: F401


@contextmanager
def opened(request, project, folder):
    """Whatever the tests then do, the page must log no error and ask for nothing but itself."""
    with open_known_format(project.warehouse) as connection:
        html = report_page(connection, request.getfixturevalue("awkward").work, None)
    path, faults = folder / "report.html", []
    path.write_text(html, encoding="utf-8")
    page = request.getfixturevalue("browser").new_page(offline=True)
    page.set_default_timeout(120_000)
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on(
        "request",
        lambda sent: sent.url.startswith((path.as_uri(), "data:", "blob:")) or faults.append(sent.url),
    )
    page.goto(path.as_uri())
    page.faults = faults
    yield settled(page)
    page.close()


@pytest.fixture(scope="module")
def demo_page(request, demo_project, tmp_path_factory):
    with opened(request, ProjectFolder(demo_project), tmp_path_factory.mktemp("page")) as page:
        yield page


@pytest.fixture(scope="module")
def awkward_page(request, tmp_path_factory):
    with opened(request, request.getfixturevalue("awkward"), tmp_path_factory.mktemp("page")) as page:
        yield page


def settled(page):
    page.wait_for_function("() => document.getElementById('main').dataset.address === location.hash")
    assert page.faults == []
    return page


def visit(page, **requested):
    page.evaluate("hash => { location.hash = hash }", urlencode(requested))
    return settled(page)


def line_of(page):
    return page.locator("#chart .mark-line path").first.get_attribute("d")


def downloaded(page, button):
    with page.expect_download() as waiting:
        page.click(button)
    return waiting.value.path().read_text(encoding="utf-8-sig")


def test_every_view_draws_what_the_saved_figure_holds(demo_page, demo_project):
    with open_known_format(demo_project / "warehouse.duckdb") as connection:
        saved = [(name, spec["title"]) for name, spec in figures(Source(connection), {})]
    views = demo_page.locator("#menu option").evaluate_all("options => options.map(option => option.value)")
    assert views[:3] == ["overview", "trust", "about"]
    assert len(views) > 15
    for view in [views[0], *views[3:]]:
        visit(demo_page, view=view)
        assert demo_page.locator("#chart .role-mark :is(path, line)").count() > 1, view
        shown = demo_page.text_content("#title"), demo_page.text_content("#subtitle")
        assert shown in [(title["text"], title["subtitle"][0]) for name, title in saved if f"_{view}" in name]
        assert "Synthetic data" in demo_page.text_content("#notes")
        assert not any(word in demo_page.inner_text("#explorer") for word in ("undefined", "NaN", "null")), (
            view
        )


def test_the_headline_and_the_table_equal_the_mart(demo_page, demo_project):
    sql = """select count / 5, count_lower / 5, count_upper / 5 from marts.projections
        where analysis = 'demo' and measure = 'mortality' and site = ? and sex = 'female' and age_band = 'all'
            and method = 'nordpred' and scenario = 'baseline' and period_years = 5 and year_start = 2045"""
    visit(demo_page, analysis="demo", measure="mortality", sex="female", method="nordpred")
    ((count, lower, upper),) = ask(ProjectFolder(demo_project), sql, "all_cancers")
    assert demo_page.text_content("#headline-count") == f"{count:,.0f}"
    assert f"{lower:,.0f} and {upper:,.0f} (95% prediction interval)" in demo_page.text_content("#headline")
    ((count, *_),) = ask(ProjectFolder(demo_project), sql, "lung")
    assert (
        demo_page.locator("#companion tr", has_text="Lung").locator("td").nth(2).text_content()
        == f"{count:,.0f}"
    )


def test_controls_change_the_chart_and_the_address_keeps_the_choice(demo_page):
    visit(demo_page, view="trend", analysis="demo")
    seen = [line_of(demo_page)]
    for control, value in (("site", "lung"), ("sex", "male"), ("method", "nordpred"), ("metric", "asr")):
        demo_page.select_option(f"#choose-{control}", value)
        assert line_of(settled(demo_page)) not in seen
        assert f"{control}={value}" in demo_page.url
        seen.append(line_of(demo_page))
    demo_page.reload()
    assert line_of(settled(demo_page)) == seen[-1]
    demo_page.go_back()
    assert line_of(settled(demo_page)) == seen[-2]


def test_the_keyboard_alone_reaches_a_view_and_changes_a_control(awkward_page):
    page = visit(awkward_page, view="overview")
    page.reload()
    settled(page)
    for key in [*["Tab"] * 5, "Enter"]:  # past the button that skips, the overview and the two texts
        page.keyboard.press(key)
    assert "view=trend" in settled(page).url
    for _ in range(40):
        if page.evaluate("document.activeElement.id") != "choose-sex":
            page.keyboard.press("Tab")
    for expected in ("Females", "Males"):
        page.keyboard.press("ArrowDown")
        assert expected in settled(page).text_content("#subtitle")


def test_names_from_files_stay_text_on_the_page_and_in_downloads(awkward_page, request):
    page = visit(awkward_page, region=HOSTILE)
    assert HOSTILE in page.text_content("#headline")
    assert FORMULA in page.text_content("#companion")
    assert HOSTILE in visit(page, view="regions").text_content("#chart")
    assert HOSTILE in visit(page, view="trust").text_content("#trust")
    visit(page, view="trend", region=HOSTILE, site=FORMULA, sex="male")
    assert page.text_content("#title") == f"{FORMULA}: incidence"
    assert page.locator("b", has_text="=1+1").count() == 0
    assert "&lt;/script&gt;&lt;b&gt;=1+1" in downloaded(page, "#download-chart")
    rows = list(csv.DictReader(downloaded(page, "#download-data").splitlines()))
    assert {(row["region"], row["site"]) for row in rows} == {(HOSTILE, f"'{FORMULA}")}
    expected = ask(
        request.getfixturevalue("awkward"),
        """select asr from marts.projections where site = ? and sex = 'male' and method = 'log_linear'
        and period_years = 1 order by year_start""",
        FORMULA,
    )
    shown = [float(row["asr"]) for row in rows if row["kind"] == "Projected"]
    assert shown == pytest.approx([asr for (asr,) in expected], rel=1e-6)


def test_a_confidence_interval_and_a_part_period_say_what_they_are(awkward_page):
    text = visit(awkward_page, analysis="short").inner_text("#explorer")
    assert "95% confidence interval" in text
    assert "prediction" not in text
    assert "for 2020–24 (3 of 5 years)" in text


def test_a_choice_without_data_is_replaced_openly_and_empty_views_are_absent(awkward_page):
    page = visit(awkward_page, view="trend", region="South", site=FORMULA)
    assert f"no “{FORMULA}”" in page.text_content("#substituted")
    assert "Prevalence" not in page.text_content("#links")
    assert visit(page, view="nonsense", metric="__proto__").is_visible("#headline")


def test_a_phone_needs_no_sideways_scrolling_and_the_overview_prints_whole(awkward_page):
    page = visit(awkward_page, view="overview")
    page.emulate_media(media="print")
    assert [page.is_visible(part) for part in ("#chart", "#trust", "#about", "#controls")] == [
        True,
        True,
        True,
        False,
    ]
    page.emulate_media(media="screen")
    page.set_viewport_size({"width": 360, "height": 700})
    for view in ("trend", "trust", "overview"):
        page.select_option("#menu", view)
        assert settled(page).evaluate("document.documentElement.scrollWidth") <= 360
    page.set_viewport_size({"width": 1280, "height": 720})
