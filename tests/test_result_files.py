"""junit.xml, run.json, and the merging of shards."""

import json
import shutil
from xml.etree import ElementTree

import pytest
from result_files import statuses

from glconform.execution.results import Detail, Result
from glconform.reports.folder import read_report
from glconform.reports.junit import MAX_LISTED, junit_xml
from glconform.reports.record import Report


def test_junit_names_every_case_of_a_small_run(sabotaged, tmp_path):
    sabotaged("--include", "gl.view.format.rgba8.*", "--include", "*.3", RG8="raise", R16F="exit")
    root = ElementTree.parse(tmp_path / "out/junit.xml").getroot()
    cases = {case.get("name"): case for case in root.iterfind("testsuite/testcase")}
    assert list(cases) == list(statuses(tmp_path / "out"))
    assert [root.get(total) for total in ("tests", "failures", "errors")] == ["5", "1", "1"]
    assert "</script>" in cases["gl.view.format.rgba8.rg8"].findtext("failure")
    assert "rule view.format_class" in cases["gl.view.format.rgba8.r16f"].findtext("error")
    assert cases["gl.storage.levels.3"].find("skipped").get("message") == "Skip: needs a larger texture"


def test_junit_stays_small_and_shows_every_problem_of_a_large_run(sabotaged, tmp_path):
    sabotaged()
    small = read_report(tmp_path / "out")
    results = [
        Result(f"gl.view.format.{status.lower()}.{number}", status, 0.0, Detail(status, lines=("wrong",)))
        for status, count in (("Pass", 20_000), ("Fail", 5_000), ("Timeout", 1))
        for number in range(count)
    ]
    root = ElementTree.fromstring(junit_xml(Report(small.run, small.rules, small.sweep_rules, results)))
    cases = {case.get("name"): case for case in root.iter("testcase")}
    assert len(cases) == MAX_LISTED + 2 and "gl.view.format.timeout.0" in cases
    assert "4,001 cases" in cases["gl.view.format.* (Fail)"].find("failure").get("message")
    assert len(cases["gl.view.format.* (Pass)"]) <= 1


def test_run_json_describes_the_run(sabotaged, tmp_path):
    sabotaged("--tier", "quick", "--fraction", 2, "--fraction-start", 2)
    run = json.loads((tmp_path / "out/run.json").read_text())
    assert (run["format"], run["exit_status"], run["counts"]) == (1, 0, {"Pass": 3})
    assert run["suite"]["specs_hash"] == "5a" * 32
    assert run["drivers"]["gl"]["renderer"] == "saboteur"
    assert run["drivers"]["gl"]["limits"]["MAX_TEXTURE_SIZE"] > 0
    assert run["selections"] == [{"api": "gl", "tier": "quick", "include": [], "exclude": []}]
    assert run["shard"] == {"fraction": 2, "start": 2}


def test_shards_merge_only_when_they_make_one_whole_run(cli, sabotaged, tmp_path):
    def refusal(*arguments):
        result = cli("report", *arguments)
        assert result.returncode == 2 and "Traceback" not in result.stderr
        return result.stderr

    sabotaged(RG8="error")
    for start in (1, 2):
        sabotaged("--fraction", 2, "--fraction-start", start, "--output", f"s{start}", RG8="error")
    sabotaged("--fraction", 2, "--fraction-start", 2, "--output", "other", renderer="another GPU")
    sabotaged("--tier", "quick", "--output", "quick")
    sabotaged("--output", "es", api=("--api", "gles"))

    merged = cli("report", "s2", "es", "s1", "--output", "all")
    assert merged.returncode == 1 and "Failed: 2 problems in 4 cases" in merged.stdout
    expected = {**statuses(tmp_path / "out"), **statuses(tmp_path / "es")}
    assert list(statuses(tmp_path / "all").items()) == list(expected.items())

    assert "shard 2 of 2 is missing" in refusal("s1")
    assert "both shard 1 of 2" in refusal("s1", "s1", "s2")
    assert "different gl drivers" in refusal("s1", "other")
    assert "selections overlap" in refusal("out", "quick")
    assert "another folder" in refusal("s1", "s2", "--output", "s1")
    assert "run.json is missing" in refusal(".")


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("run.json", '"format": 1', '"format": 2', "not of results format 1"),
        ("run.json", '"shard"', '"part"', "not those of one whole run"),
        ("results.csv", "gl.storage.levels.2", "=1+1", "results.csv:2: expected"),
        ("details.json", '"cases":[', '"cases":[0,', "not those of one whole run"),
    ],
)
def test_damaged_results_are_refused(cli, sabotaged, tmp_path, file, old, new, message):
    sabotaged()
    path = tmp_path / "out" / file
    path.write_text(path.read_text().replace(old, new))
    result = cli("report", "out")
    assert result.returncode == 2 and message in result.stderr


def test_report_rebuilds_the_page_of_a_run_in_place(cli, sabotaged, tmp_path):
    sabotaged(R8="error")
    shutil.move(tmp_path / "out/report.html", tmp_path / "first.html")
    assert cli("report", "out", "--output", "out").returncode == 1
    assert (tmp_path / "out/report.html").read_bytes() == (tmp_path / "first.html").read_bytes()
