"""YAML as people save it gives the same suite, or a message that names the cause."""

import re

import pytest
from small_specs import problems_of, suite_of, write_specs

SAVED = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without its mark": lambda text: text.encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "trailing spaces": lambda text: text.replace("\n", "  \n").encode(),
    "trailing tabs": lambda text: text.replace("\n", "\t\n").encode(),
    "no-break spaces": lambda text: text.replace(": ", ":\xa0").replace("GL 4", "GL\xa04").encode(),
    "quoted numbers": lambda text: text.replace("levels: 3", "levels: '3'").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "document marks": lambda text: f"---\n{text}...\n".encode(),
    "GL_ prefixes": lambda text: re.sub(
        r"\b(R8\w*|RG8|RED|TEXTURE_\w+|MAX_\w+|UNSIGNED_BYTE|ARB_\w+|(?<=error: )\w+)", r"GL_\1", text
    ).encode(),
    "4.60": lambda text: text.replace("newest: 4.6", "newest: 4.60").replace("4.3 or", "4.30 or").encode(),
}


@pytest.fixture(scope="module")
def plain_suite(tmp_path_factory):
    return suite_of(write_specs(tmp_path_factory.mktemp("plain")))


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
def test_the_way_a_file_is_saved_does_not_count(tmp_path, plain_suite, save):
    for path in write_specs(tmp_path).iterdir():
        path.write_bytes(save(path.read_text("utf-8")))
    by_spelling = {"gl/fingerprints.json": ""}  # to be safe, a fingerprint takes each value as it is written
    assert suite_of(tmp_path) | by_spelling == plain_suite | by_spelling


def test_names_of_files_and_folders_do_not_count(tmp_path, plain_suite):
    folder = write_specs(tmp_path / ".hidden" / "mes spécs [1]")
    (folder / "rules.yaml").rename(folder / "rules.yml")
    (folder / "tables.yaml").rename(folder / "tables.YAML")
    (folder / ".#rules.yaml").write_text("an editor's lock")
    (folder / "notes.yaml").write_text("# nothing yet\n")
    assert suite_of(folder) == plain_suite


def test_no_and_on_are_words(tmp_path):
    files = suite_of(write_specs(tmp_path, ("range(0, 5)", "{NO: 0, ON: 3}"), ("A reference page", "NO")))
    assert 'Axis("minlevel", [("NO", 0), ("ON", 3)])' in files["gl/test_view__levels.py"]
    assert "| wrong_error | NO |" in files["TRACEABILITY.md"]


@pytest.mark.parametrize(
    ("old", "new", "line", "message"),
    [
        ("  levels: 3", "\tlevels: 3", "levels: 3", "a tab indents this line"),
        ("mipmaps: true", "mipmaps: ON", "mipmaps: ON", "yes, no, on and off are text here"),
        ("oldest: 3.3", "oldest: 3", "oldest: 3", "major.minor"),
        ("oldest: 3.3", "oldest: '3,3'", "oldest", "major.minor"),
        ("must exist.", "must: exist.", "must: exist", "not valid YAML"),
        ("must exist.", "must \x07exist.", "must \x07", "control character"),
        ("  levels: 3", "  levels: *three", "*three", "no complete anchor"),
        ("version: 1\napis", "version: 2\napis", "version: 2", "has format version 2"),
        ("version: 1\napis", "apis", "apis:", "has no format version"),
        ("\nerrata:", "\n---\nerrata:", "---", "one YAML document"),
    ],
)
def test_what_yaml_gets_wrong_is_named(tmp_path, old, new, line, message):
    ((_, found_line, found_message),) = problems_of(write_specs(tmp_path, (old, new)))
    assert line in found_line
    assert message in found_message


def test_a_code_page_is_not_guessed(tmp_path):
    path = write_specs(tmp_path) / "rules.yaml"
    path.write_bytes(path.read_text("utf-8").encode("cp1252"))
    ((file, line, message),) = problems_of(tmp_path)
    assert (file, "&section" in line) == ("rules.yaml", True)
    assert message == "byte 0xA7 is not valid UTF-8; save the file as UTF-8"


def test_a_folder_without_specs_is_named(tmp_path):
    assert problems_of(tmp_path) == [(tmp_path.name, "", "not a folder with .yaml or .yml files")]
