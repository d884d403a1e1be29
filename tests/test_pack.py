"""A pack is the same each time, and no damage to it gets past the player's reader."""

import random
import tarfile
import zlib
from pathlib import Path

import pytest
from playing import VIEWS, blocks_of, unpacked, write_blocks
from result_files import statuses

from glconform.packing.container import Block, block_of
from glconform.reports.folder import read_report

STORED = Path(__file__).with_name("released") / "packs" / "format-1.tar.xz"


def test_the_bytes_do_not_depend_on_the_number_of_processes(workshop, monkeypatch):
    selection = ("--include=gl.view.format.r*", "--include=gles.texel.window.3d.*.inside.*")
    packs = []
    for jobs in "12":
        monkeypatch.setenv("PYTHONHASHSEED", jobs)
        packs.append(workshop.pack(f"by_{jobs}.pack", *selection, f"--jobs={jobs}").read_bytes())
    assert packs[0] == packs[1]


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda data: b"", "is no pack"),
        (lambda data: data[:20], "cut off"),
        (lambda data: data[:-1], "cut off"),
        (lambda data: data.replace(b"\n", b"\r\n"), "is no pack"),
        (lambda data: data[:8] + b"\x02" + data[9:], "has format 2"),
        (lambda data: data[:5000] + bytes([data[5000] ^ 1]) + data[5001:], "a checksum is wrong"),
    ],
)
def test_a_damaged_pack_gets_a_clear_error(workshop, play, tmp_path, damage, words):
    (tmp_path / "bad.pack").write_bytes(damage(workshop.small_pack.read_bytes()))
    played = play(pack="bad.pack")
    assert played.returncode == 2 and "error: bad.pack " in played.stderr and words in played.stderr


@pytest.mark.parametrize(
    ("level", "strategy"), [(0, zlib.Z_DEFAULT_STRATEGY), (9, zlib.Z_FIXED), (1, zlib.Z_RLE)]
)
def test_every_kind_of_deflate_block_is_read(workshop, play, tmp_path, level, strategy):
    def again(block):
        packer = zlib.compressobj(level, wbits=-15, strategy=strategy)
        return Block(packer.compress(unpacked(block)) + packer.flush(), block.size)

    write_blocks(tmp_path / "p", map(again, blocks_of(workshop.small_pack)))
    assert play("--output=out", "--include=*.inside.upload", pack="p").returncode == 0


def mutated(data, draw):
    data, at = bytearray(data), draw.randrange(len(data))
    byte = draw.choice([0, 1, 127, 128, 255, data[at] + 1 & 255, data[at] - 1 & 255, draw.randrange(256)])
    data[at : at + draw.choice([0, 1, 1, 1, 2, len(data)])] = bytes([byte]) * draw.choice([0, 1, 1, 1, 4])
    return bytes(data)


def test_fuzzing_behind_the_checksums(workshop, play, tmp_path):
    """The sanitizers end the player with a status of their own."""
    globs = (
        VIEWS[0],
        "gl.texel.window.2d.2d.inside.[bds]???",
        "gl.texel.contexts.lone.rgba8.writes.draw.image_load",
    )
    blocks = blocks_of(workshop.pack("tiny.pack", *(f"--include={glob}" for glob in globs)))
    draw, endings = random.Random(1), set()
    for _ in range(300):
        changed, number = list(blocks), draw.randrange(len(blocks))
        if draw.random() < 0.2:
            changed[number] = blocks[number]._replace(stored=mutated(blocks[number].stored, draw))
        else:
            changed[number] = block_of(mutated(unpacked(blocks[number]), draw))
        write_blocks(tmp_path / "p", changed)
        played = play(
            "--verify", pack="p", ASAN_OPTIONS="exitcode=99:allocator_may_return_null=1:detect_leaks=0"
        )
        assert played.returncode == 0 or (played.returncode == 2 and played.stderr.startswith("error: "))
        endings.add(played.stderr)
    assert len(endings) > 10


def test_a_stored_pack_and_its_results_still_open(play, cli, tmp_path):
    with tarfile.open(STORED) as archive:
        archive.extractall(tmp_path, filter="data")
    assert "sound" in play("--verify", pack="sample.pack").stdout
    assert play("--list", pack="sample.pack").stdout == (tmp_path / "out" / "cases.txt").read_text()
    assert cli("report", "out", "--output=report").returncode == 1
    assert statuses(tmp_path / "report") == statuses(tmp_path / "out")
    assert any("expected" in " ".join(one.detail.lines) for one in read_report(tmp_path / "report").results)


@pytest.mark.parametrize(
    ("name", "damage", "words"),
    [
        ("journal.jsonl", lambda text: "[1]\n" + text, "journal.jsonl:1: "),
        ("journal.jsonl", lambda text: text.replace('"Pass"', '"Fine"'), "no line of the player's"),
        ("player.json", lambda text: text[:100], "player.json:"),
        ("player.json", lambda text: text.replace('"about"', '"other"'), "not as the player writes it"),
    ],
)
def test_a_damaged_folder_gets_a_clear_error(play, cli, tmp_path, name, damage, words):
    play("--include=gl.view.*", "--output=out")
    path = tmp_path / "out" / name
    path.write_text(damage(path.read_text("utf-8")), "utf-8")
    reported = cli("report", "out")
    assert reported.returncode == 2 and words in reported.stderr and "Traceback" not in reported.stderr
