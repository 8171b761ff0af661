import io
import zipfile

import numpy as np
import pytest

from resources.archive import load_archive, save_archive
from resources.errors import FileError
from resources.files import read_bytes, replacing, write_text


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "a.txt"
    write_text(path, "old")
    with pytest.raises(KeyboardInterrupt), replacing(path) as draft:
        draft.write_text("half")
        raise KeyboardInterrupt
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("a.txt", "old")]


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
