import tempfile
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from bifolium.site.engine.lock import FolderLock


@pytest.fixture(autouse=True)
def temporary_folder(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))


def test_builds_take_turns_and_leave_no_file(tmp_path):
    inside, most = [], []

    def build(number):
        lock = FolderLock(tmp_path / "site")
        lock.acquire(60)
        inside.append(number)
        time.sleep(0.002)
        most.append(len(inside))
        inside.remove(number)
        lock.release()

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(build, range(24)))
    assert most == [1] * 24
    assert list(tmp_path.iterdir()) == []


def test_a_folder_stays_locked_until_it_is_released(tmp_path):
    first, second = FolderLock(tmp_path / "site"), FolderLock(tmp_path / "site")
    first.acquire(0)
    with pytest.raises(TimeoutError):
        second.acquire(0)
    first.release()
    second.acquire(0)
    second.release()
