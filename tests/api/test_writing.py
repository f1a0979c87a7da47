"""A run writes all of its files, or none."""

import errno
from pathlib import Path

import pytest

from ifccheck import InputError
from ifccheck.api.writing import write_together


def new(stream):
    stream.write(b"new")


def stopping_with(error):
    def write(stream):
        stream.write(b"half")
        raise error

    return write


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir() if path.is_file()}


@pytest.fixture(params=["with hard links", "without"])
def folder(request, tmp_path, monkeypatch):
    def unsupported(*_):
        raise OSError(errno.EPERM, "Operation not permitted")

    if request.param == "without":
        monkeypatch.setattr(Path, "hardlink_to", unsupported)
    for name in "ac":
        (tmp_path / name).write_text("old")
    return tmp_path


def test_all_are_replaced_and_nothing_is_left_behind(folder):
    write_together({folder / name: new for name in "abc"})
    assert contents(folder) == {"a": "new", "b": "new", "c": "new"}


@pytest.mark.parametrize(
    ("error", "raised"),
    [(OSError(errno.ENOSPC, "No space left"), InputError), (KeyboardInterrupt(), KeyboardInterrupt)],
)
def test_a_writer_that_stops_changes_nothing(folder, error, raised):
    with pytest.raises(raised):
        write_together({folder / "a": new, folder / "b": new, folder / "c": stopping_with(error)})
    assert contents(folder) == {"a": "old", "c": "old"}


def test_a_file_that_a_viewer_holds_open_has_the_others_put_back(folder, monkeypatch):
    replace = Path.replace

    def as_on_windows(source, target):
        if "c" in (source.name, target.name):
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    with pytest.raises(InputError, match="c: cannot be replaced: Access is denied"):
        write_together({folder / name: new for name in "abc"})
    assert contents(folder) == {"a": "old", "c": "old"}


def test_a_folder_in_the_place_of_a_file_is_refused(folder):
    (folder / "b").mkdir()
    with pytest.raises(InputError, match="it is a folder"):
        write_together({folder / name: new for name in "abc"})
    assert contents(folder) == {"a": "old", "c": "old"}
