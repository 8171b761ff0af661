import errno
import io
import os
import pickle
import sys
import time
import zipfile

import numpy as np
import pytest

from resources.archive import load_archive, refusing_damage, save_archive
from resources.errors import FileError, require_range
from resources.files import check_writable, make_folder, read_bytes, replacing, write_text
from resources.sound_files import read_sound


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "a.txt"
    write_text(path, "old")
    with pytest.raises(KeyboardInterrupt), replacing(path) as draft:
        draft.write_text("half")
        raise KeyboardInterrupt
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("a.txt", "old")]


@pytest.mark.skipif(sys.platform == "win32", reason="it has no such permissions")
def test_a_link_and_the_permissions_stay(tmp_path):
    real, link = tmp_path / "real", tmp_path / "link"
    real.touch(0o600)
    link.symlink_to(real)
    write_text(link, "new")
    assert link.is_symlink()
    assert (real.read_text(), real.stat().st_mode & 0o777) == ("new", 0o600)


def test_a_folder_is_not_replaced(tmp_path):
    with pytest.raises(FileError, match="folder"):
        write_text(tmp_path, "x")


class HeldFiles(set):
    """Renaming fails for these paths, as it does on Windows while a player has them open."""

    def __init__(self, monkeypatch):
        self.on_wait = lambda: None
        self._replace = os.replace
        monkeypatch.setattr(os, "replace", self._rename)
        monkeypatch.setattr(os, "rename", self._rename)
        monkeypatch.setattr(time, "sleep", lambda seconds: self.on_wait())

    def _rename(self, source, target):
        if source in self or target in self:
            error = PermissionError(errno.EACCES, "Access is denied")
            error.winerror = 32 if source in self else 5
            raise error
        self._replace(source, target)


@pytest.fixture
def held(monkeypatch):
    return HeldFiles(monkeypatch)


@pytest.fixture
def book(tmp_path):
    (tmp_path / "book.mp3").write_text("old")
    return tmp_path / "book.mp3"


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


def test_a_file_that_a_player_holds_is_refused_before_the_work(held, book):
    held.add(book)
    with pytest.raises(FileError, match="another program has it open"), replacing(book):
        pytest.fail("the work began")
    assert contents(book.parent) == {"book.mp3": "old"}


def test_a_brief_hold_is_waited_out(held, book):
    held.on_wait = held.clear
    held.add(book)
    with replacing(book) as draft:
        draft.write_text("new")
        held.add(book)
    assert contents(book.parent) == {"book.mp3": "new"}


@pytest.mark.parametrize("is_draft_held", [False, True])
def test_finished_work_is_kept_when_it_cannot_take_its_place(held, book, is_draft_held):
    book.with_name("book (2).mp3").write_text("other")
    with pytest.raises(FileError, match=r"kept as .*book \(3\).mp3"), replacing(book) as draft:
        draft.write_text("new")
        held.add(draft if is_draft_held else book)
    expected = {"book.mp3": "old", "book (2).mp3": "other", "book (3).mp3": "new"}
    assert contents(book.parent) == expected


@pytest.mark.parametrize("flags", [["--chapters", "-o", "a.wav"], ["--lines", "-o", "."]])
def test_no_file_of_a_series_is_made_while_a_later_one_is_held(held, yiyang, tmp_path, flags):
    for name in ("a-002.wav", "0002.wav"):
        (tmp_path / name).write_text("old")
        held.add(tmp_path / name)
    text = "第一章 春\n花开了。\n第二章 夏\n天热了。"
    assert "another program has it open" in yiyang("say", text, *flags).refusal()
    assert contents(tmp_path) == {"a-002.wav": "old", "0002.wav": "old"}


@pytest.mark.parametrize(
    "name", ["CON", "nul.wav", "Aux .tar.gz", "COM¹.mp3", "lpt1/a.wav", "问:答.wav", "好?.wav"]
)
def test_windows_refuses_its_devices_and_forbidden_characters(tmp_path, monkeypatch, name):
    monkeypatch.setattr(sys, "platform", "win32")
    for use in (check_writable, make_folder):
        with pytest.raises(FileError, match="Windows forbids the name"):
            use(tmp_path / name)
    for fine in ("console.wav", "COM10.wav", "a.nul"):
        write_text(tmp_path / fine, "")
    assert len(contents(tmp_path)) == 3


@pytest.mark.skipif(sys.platform == "win32", reason="there it is a device")
def test_other_systems_allow_those_names(tmp_path):
    write_text(tmp_path / "aux.wav", "new")
    assert contents(tmp_path) == {"aux.wav": "new"}


def test_reading_stops_at_the_limit(tmp_path):
    (tmp_path / "big").write_bytes(bytes(1_000_001))
    with pytest.raises(FileError, match="limit of 1 MB"):
        read_bytes(tmp_path / "big", 1_000_000)


@pytest.fixture
def archive(tmp_path):
    path = tmp_path / "a.npz"
    save_archive(path, "voice", 2, {"name": "甲"}, {"x": np.arange(6.0).reshape(2, 3).T})
    return path


def test_an_archive_comes_back_and_numpy_opens_it(archive):
    loaded = load_archive(archive, "voice", 2)
    assert (loaded.version, loaded.meta) == (2, {"name": "甲"})
    assert loaded.arrays["x"].tolist() == np.load(archive)["x"].tolist() == [[0, 3], [1, 4], [2, 5]]


def test_foreign_newer_and_cut_archives_are_refused_with_the_cause(archive):
    with pytest.raises(FileError, match="not a Yiyang model"):
        load_archive(archive, "model", 2)
    with pytest.raises(FileError, match="newer Yiyang"):
        load_archive(archive, "voice", 1)
    archive.write_bytes(archive.read_bytes()[:-30])
    with pytest.raises(FileError, match="cut short"):
        load_archive(archive, "voice", 2)


@pytest.mark.parametrize(
    ("descr", "shape"), [("|O", (1,)), ("<f8", (10**12,))], ids=["pickle", "false size"]
)
def test_an_arrays_header_is_not_trusted(archive, descr, shape):
    header = io.BytesIO()
    fields = {"descr": descr, "fortran_order": False, "shape": shape}
    np.lib.format.write_array_header_1_0(header, fields)
    with zipfile.ZipFile(archive, "a") as zipped:
        zipped.writestr("y.npy", header.getvalue() + bytes(8))
    with pytest.raises(FileError, match="damaged"):
        load_archive(archive, "voice", 2)


def test_a_garbled_array_header_is_damage(archive):
    with zipfile.ZipFile(archive, "a") as zipped:
        zipped.writestr("y.npy", b"\x93NUMPY\x01\x00\x04\x00{(  ")
    with pytest.raises(FileError, match="damaged"):
        load_archive(archive, "voice", 2)


def test_an_archive_that_unpacks_past_the_limit_is_refused(archive, monkeypatch):
    monkeypatch.setattr("resources.archive.MAX_UNPACKED_BYTES", 100)
    with pytest.raises(FileError, match="over the limit"):
        load_archive(archive, "voice", 2)


def test_a_cause_inside_a_cause_is_translated_too(tmp_path):
    with pytest.raises(FileError) as absent:
        load_archive(tmp_path / "absent", "voice", 1)
    assert absent.value.message.text("zh_CN").endswith("：文件或文件夹不存在；请检查路径")
    with pytest.raises(FileError) as damaged, refusing_damage("a", "project"):
        require_range("rate", 9, 1, 2)
    assert damaged.value.message.text("zh_CN") == (
        "a 是损坏的项目文件（rate 必须是 1 到 2 之间的数，不能是 9）；请换一份"
    )


@pytest.mark.parametrize("read", [read_bytes, read_sound])
def test_an_error_can_come_back_from_another_process(tmp_path, read):
    with pytest.raises(FileError) as caught:
        read(tmp_path / "absent", 1)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), copy.args, vars(copy)) == (
        caught.type,
        caught.value.args,
        vars(caught.value),
    )
