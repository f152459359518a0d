import errno
import os
import subprocess
import sys
from pathlib import Path

import pytest

from impeller import InputError
from impeller.files import whole_file, whole_folder

OLD, NEW = {"a": "old", "b": "old", "notes": "mine"}, {"a": "new", "b": "new"}


def fill(folder, contents):
    folder.mkdir(exist_ok=True)
    for name, text in contents.items():
        (folder / name).write_text(text, encoding="utf-8")
    return folder


def contents(folder):
    return {path.name: path.is_file() and path.read_text(encoding="utf-8") for path in folder.iterdir()}


@pytest.fixture
def earlier(tmp_path):
    return fill(tmp_path / "bomba nº 1 é", OLD)


def test_a_new_folder_appears_only_when_it_is_whole(tmp_path):
    with whole_folder(tmp_path / "x" / "y") as draft:
        fill(draft, NEW)
        assert not (tmp_path / "x").exists()
    assert contents(tmp_path / "x" / "y") == NEW
    assert list(contents(tmp_path)) == ["x"]


def test_nothing_is_replaced_or_removed_without_force(earlier):
    with pytest.raises(InputError, match="--force"), whole_folder(earlier) as draft:
        fill(draft, {"0": "new", "b": "new"})
    with (
        pytest.raises(InputError, match="--force"),
        whole_folder(earlier, outdated=lambda _: [earlier / "a"]) as draft,
    ):
        fill(draft, {"0": "new"})
    with pytest.raises(InputError, match="--force"), whole_file(earlier / "a", force=False):
        pass
    assert contents(earlier) == OLD


def test_force_replaces_and_removes_only_what_it_must(earlier):
    with whole_folder(earlier, True, lambda _: [earlier / "b", earlier / "absent"]) as draft:
        fill(draft, {"a": "new"})
    assert contents(earlier) == {"a": "new", "notes": "mine"}


def test_a_file_that_appears_meanwhile_is_not_replaced(earlier):
    with pytest.raises(InputError, match="--force"), whole_file(earlier / "c", force=False) as draft:
        draft.write_text("new", encoding="utf-8")
        fill(earlier, {"c": "theirs"})
    assert contents(earlier) == OLD | {"c": "theirs"}


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_only_a_plain_file_is_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with pytest.raises(InputError, match="device"), whole_file(tmp_path / "pipe"):
        pass


def test_a_full_disk_names_the_goal_and_harms_nothing(earlier, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError) as fault, whole_folder(earlier, force=True) as draft:
        fill(draft, NEW)
    assert fault.value.filename == str(earlier)
    assert contents(earlier) == OLD


@pytest.mark.parametrize("fault", [KeyboardInterrupt, PermissionError])
@pytest.mark.parametrize("step", range(4))
def test_a_fault_at_any_move_puts_the_earlier_files_back(earlier, monkeypatch, step, fault):
    steps, move = iter(range(100)), Path.replace

    def faulty(source, target):
        if next(steps) == step:
            raise fault
        return move(source, target)

    monkeypatch.setattr(Path, "replace", faulty)
    with pytest.raises(fault), whole_folder(earlier, force=True) as draft:
        fill(draft, NEW)
    assert contents(earlier) == OLD


KILLED = """
import os, sys
from pathlib import Path
from impeller.files import whole_folder
steps, move = iter(range(100)), Path.replace
Path.replace = lambda *paths: os._exit(9) if next(steps) == int(sys.argv[2]) else move(*paths)
with whole_folder(Path(sys.argv[1]), force=True) as draft:
    for name in "ab":
        (draft / name).write_text("new", encoding="utf-8")
"""


@pytest.mark.parametrize("step", range(4))
def test_a_kill_at_any_move_neither_mixes_two_results_nor_loses_the_earlier(earlier, step):
    command = [sys.executable, "-c", KILLED, earlier, str(step)]
    assert subprocess.run(command, cwd=Path(__file__).parents[2], check=False).returncode == 9
    assert not {"old", "new"} <= set(contents(earlier).values())
    kept = [path.name for path in earlier.rglob("[ab]") if path.read_text(encoding="utf-8") == "old"]
    assert sorted(kept) == ["a", "b"]
