"""report.html in a real browser."""

import os
import shutil

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains
from selenium.webdriver.support.ui import Select, WebDriverWait


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    chromedriver = shutil.which("chromedriver")
    if not (chromium and chromedriver):
        pytest.skip("Chromium is not installed (apt-get install chromium chromium-driver)")
    options = webdriver.ChromeOptions()
    options.binary_location = chromium
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    flags = "headless disable-gpu disable-quic no-first-run disable-sync disable-dev-shm-usage"
    flags += " disable-background-networking disable-component-update window-size=1280,1000"
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags += " no-sandbox"  # Chromium does not start as root otherwise
    for flag in [*flags.split(), f"user-data-dir={tmp_path_factory.mktemp('chromium')}"]:
        options.add_argument(f"--{flag}")
    with webdriver.Chrome(options, webdriver.ChromeService(chromedriver)) as driver:
        yield driver


class Page:
    def __init__(self, browser, folder):
        self.browser = browser
        browser.get((folder / "report.html").as_uri())

    def all(self, selector):
        return self.browser.find_elements("css selector", selector)

    def one(self, selector):
        return self.browser.find_element("css selector", selector)

    def wait_for(self, selector, text):
        WebDriverWait(self.browser, 60, 0.05).until(lambda _: self.one(selector).text.startswith(text))


@pytest.fixture
def open_page(browser, tmp_path):
    yield lambda: Page(browser, tmp_path / "out")
    assert browser.get_log("browser") == []
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []


def test_the_page_of_a_failing_run(sabotaged, open_page):
    sabotaged(RG8="error", R8="error")
    page = open_page()
    assert page.one("h1").text == "Failed: 3 problems in 6 cases"
    assert len(page.all("#problems details")) == 3
    assert "needs a larger texture" in page.one("#skips").text
    row = next(row for row in page.all("#coverage tr") if "view.format_class" in row.text)
    assert row.text.split()[-3:] == ["6", "2", "0"]

    first = page.one("#problems details[open]")
    assert "rule storage.made (GL 4.6 §8.18)" in first.text and "sweep=storage.levels" in first.text
    assert [caption.text for caption in page.all("#problems figcaption")] == [
        "expected",
        "actual",
        "difference",
    ]
    top_pixel = "return [...arguments[0].getContext('2d').getImageData(0, 0, 1, 1).data]"
    assert page.browser.execute_script(top_pixel, page.all("#problems canvas")[1]) == [0, 255, 0, 255]

    page.one("#query").send_keys("format.*rg8 r32f")
    page.wait_for("#found", "2 cases")
    Select(page.one("#status")).select_by_visible_text("Fail")
    page.wait_for("#found", "1 case")
    assert "expected GL_INVALID_OPERATION, got GL_INVALID_ENUM" in page.one("#matches").text

    heat_map = page.one("#matrices canvas")
    corner = (heat_map.size["width"] // 2 - 9, heat_map.size["height"] // 2 - 9)
    page.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", heat_map)
    ActionChains(page.browser).move_to_element_with_offset(heat_map, *corner).click().perform()
    page.wait_for("#matches", "Pass\ngl.view.format.r16f.r16f")
    assert page.one(".readout").text == "r16f as r16f: view made"


def test_text_from_a_driver_stays_text(sabotaged, open_page):
    renderer = "</script><img src=x onerror=alert(1)><!--{script}"
    sabotaged(RG8="raise", renderer=renderer)
    page = open_page()
    assert renderer in page.one("header").text
    assert "ValueError: </script><img src=x" in page.one("#problems").text
    assert not page.all("img")


def test_the_page_of_the_packaged_suite_on_the_model(cli, open_page):
    cli(
        "run",
        "--tier",
        "quick",
        "--include",
        "gl.view.target.*",
        "--include",
        "gl.view.format.*",
        "--output=out",
    )
    page = open_page()
    assert page.one("h1").text == "Passed"
    assert "not that any driver conforms" in page.one("header").text
    assert [title.text for title in page.all("#matrices h3")] == ["gl.view.target", "gl.view.format"]
