"""The HTML report in a real headless Chromium, and the cactus plot as an image."""

import json
import os
import shutil
from xml.etree import ElementTree

import pytest

from smtlib_benchmarks.records.results import read_results
from tests.benchmarks.conftest import Workbench
from tests.benchmarks.samples import VERSION_1, result, saved
from tests.benchmarks.witness import PATIENCE

AWKWARD_FILE = '=</script><img src=x onerror="document.title=1"><b>&amp;</b> %{x} $data é.smt2'
AWKWARD_SOLVER = "_<i>$z^$</i>"
OFFLINE = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --disable-dev-shm-usage --window-size=1300,2200""".split()


def results():
    awkward = {"file": AWKWARD_FILE, "logic": "QF_LIRA", "family": "<u>"}
    return [
        *read_results(VERSION_1),
        result(solver="farkas", wall_seconds=0.02, **awkward),
        result(solver="z3", wall_seconds=5, **awkward),
        result(solver=AWKWARD_SOLVER, answer=("unsat",), **awkward),
    ]


class Page:
    def __init__(self, browser, address):
        self.browser = browser
        self.address = address

    def texts(self, selector):
        script = "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)"
        return self.browser.execute_script(script, selector)

    def choose(self, **choices):
        from selenium.webdriver.support.select import Select

        for menu, text in choices.items():
            Select(self.browser.find_element("id", menu)).select_by_visible_text(text)

    def hover(self, selector, label):
        from selenium.webdriver import ActionChains
        from selenium.webdriver.support.wait import WebDriverWait

        ActionChains(self.browser).move_to_element(
            self.browser.find_element("css selector", selector)
        ).perform()
        return WebDriverWait(self.browser, PATIENCE, 0.05).until(lambda _: self.texts(label))

    def assert_quiet(self):
        events = [json.loads(entry["message"])["message"] for entry in self.browser.get_log("performance")]
        requests = [event["params"] for event in events if event["method"] == "Network.requestWillBeSent"]
        ours = {each["request"]["url"] for each in requests if each["documentURL"] == self.address}
        assert {address for address in ours if not address.startswith("data:")} == {self.address}
        assert self.browser.get_log("browser") == []


def start_chromium():
    webdriver = pytest.importorskip("selenium.webdriver")
    if not (shutil.which("chromium") and shutil.which("chromedriver")):
        pytest.skip("chromium and chromedriver are not on PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in [*OFFLINE, "--host-resolver-rules=MAP * ~NOTFOUND", *["--no-sandbox"] * (os.geteuid() == 0)]:
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    return webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver")))


@pytest.fixture(scope="module")
def browser():
    with start_chromium() as browser:
        yield browser


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    pytest.importorskip("plotly")
    bench = Workbench(tmp_path_factory.mktemp("page"))
    saved(bench.output, results())
    run = bench.report("--html", bench.root / "report.html", "--virtual-best=all", "--memory-against=z3")
    assert (run.returncode, run.stderr) == (1, "")
    return bench.root / "report.html"


@pytest.fixture
def page(browser, report):
    browser.get(report.as_uri())
    page = Page(browser, report.as_uri())
    yield page
    page.assert_quiet()


def test_faults_come_first_and_names_stay_text(page):
    assert page.texts("h2")[0] == "Faults"
    assert page.texts("#faults td")[:3] == ["wrong answer", AWKWARD_SOLVER, AWKWARD_FILE]
    assert {"QF_LIA", "nec-smt", "<u>"} <= set(page.texts("td"))
    assert page.texts("img, b, i, u") == []
    assert {"farkas: 5", "virtual best: 5"} <= set(page.texts("#cactus .legendtext"))
    assert AWKWARD_SOLVER in page.texts("#vertical option")


def test_the_scatter_plot_shows_any_pair_and_names_the_file_under_the_pointer(page):
    page.choose(vertical="farkas", horizontal="yices")
    assert len(page.texts("#scatter .scatterlayer .point")) == 6
    page.choose(horizontal="z3", logic="QF_LIRA")
    drawn = "const {data, layout} = arguments[0]; return [data.flatMap(t => [...t.x, ...t.y]), layout]"
    point, layout = page.browser.execute_script(drawn, page.browser.find_element("id", "scatter"))
    assert (point, layout["xaxis"]["type"], layout["yaxis"]["type"]) == ([5, 0.02], "log", "log")
    label = page.hover("#scatter .scatterlayer .point", "#scatter .hovertext .line")
    assert label == [AWKWARD_FILE, "farkas: sat, 0.02 s", "z3: sat, 5 s"]
    page.choose(measure="peak memory", vertical=AWKWARD_SOLVER)
    assert page.texts("#scatter .ytitle") == [f"{AWKWARD_SOLVER}, peak memory (MiB)"]


def test_the_cactus_plot_is_a_small_image(bench):
    pytest.importorskip("matplotlib")
    saved(bench.output, results())
    for name in ("plot.svg", "plot.png"):
        assert "Traceback" not in bench.report("--cactus", bench.root / name).stderr
        assert (bench.root / name).stat().st_size < 100_000
    assert (bench.root / "plot.png").read_bytes().startswith(b"\x89PNG")
    assert {"farkas: 5", f"{AWKWARD_SOLVER}: 0"} <= set(
        ElementTree.parse(bench.root / "plot.svg").getroot().itertext()
    )
