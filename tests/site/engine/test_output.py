"""A build that fails, in whatever way, leaves the previous site whole."""

import errno
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from editions import run, snapshot, tei

import bifolium
from bifolium.site.engine.jobs import Context


@pytest.fixture
def built(edition):
    edition.publish(tei("<p>first</p>"))
    edition.before = snapshot(edition.site)
    edition.write("a.xml", tei("<p>second</p>"))
    return edition


def recovers(edition):
    assert snapshot(edition.site) == edition.before
    assert edition.build().ok
    assert "second" in edition.page("texts/a/index.html").text_content()
    assert sorted(path.name for path in edition.site.parent.iterdir()) == ["site", "source"]


def test_all_errors_are_reported_in_one_run_and_nothing_is_published(built):
    paths = [built.write(name, "<TEI>\n<p></TEI>") for name in ("b.xml", "c.xml")]
    result = run("build", built.source, "-o", built.site)
    assert result.exit_code == 1
    assert [line.partition(": error: ")[0] for line in result.stderr.splitlines()] == [
        f"{p}:2:10" for p in paths
    ]
    assert snapshot(built.site) == built.before

    assert run("build", built.source, "-o", built.site, "--keep-going").exit_code == 1
    assert "second" in built.page("texts/a/index.html").text_content()


def test_warnings_are_grouped_and_stop_only_a_strict_build(built):
    built.write("a.xml", tei("".join(f'<ref target="#n{n}">x</ref>' for n in range(8))))
    strict = run("build", built.source, "-o", built.site, "--strict")
    assert (strict.exit_code, snapshot(built.site)) == (1, built.before)
    result = run("build", built.source, "-o", built.site)
    assert (result.exit_code, len(result.stderr.splitlines())) == (0, 1)
    assert "(8 such in this file, also #n1, #n2, #n3, …)" in result.stderr
    assert len(run("build", built.source, "-o", built.site, "-v").stderr.splitlines()) == 8


@pytest.mark.parametrize(
    ("arguments", "status"), [(["--jobs", "0"], 2), (["--nonsense"], 2), (["nowhere"], 1), (["."], 1)]
)
def test_exit_status(tmp_path, monkeypatch, arguments, status):
    monkeypatch.chdir(tmp_path)
    assert run("build", *arguments).exit_code == status
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("output", [".", "source", "source/a.xml", "other"])
def test_nothing_that_bifolium_did_not_make_is_replaced(edition, output):
    edition.write("a.xml", tei("<p>x</p>"))
    edition.write("../other/thesis.odt", "years of work")
    before = snapshot(edition.source.parent)
    report = bifolium.build(edition.source, edition.source.parent / output)
    assert [error.kind for error in report.errors] == ["output"]
    assert snapshot(edition.source.parent) == before


def test_files_that_the_user_put_in_the_site_stay_and_obsolete_pages_go(built):
    (built.site / ".git/refs").mkdir(parents=True)
    (built.site / "CNAME").write_text("example.org")
    (built.source / "a.xml").rename(built.source / "b.xml")
    assert built.build().ok
    assert (built.site / "CNAME").read_text() == "example.org"
    assert (built.site / ".git/refs").is_dir()
    assert not (built.site / "texts/a").exists()


def test_a_site_inside_its_source_is_not_read_as_source(edition):
    edition.write("a.xml", tei("<p>x</p>"))
    assert [bifolium.build(edition.source, edition.source / "site").documents for _ in "12"] == [1, 1]


def test_a_folder_that_cannot_be_renamed_is_updated_in_place(built, monkeypatch):
    monkeypatch.chdir(built.site)
    (built.source / "a.xml").rename(built.source / "b.xml")
    assert built.build().ok
    assert [path.name for path in Path("texts").iterdir()] == ["b"]


def test_a_full_disk(built, monkeypatch):
    def fail(*_):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(Context, "write", fail)
        (error,) = built.build().errors
    assert "No space left on device" in error.message
    recovers(built)


def test_a_build_killed_between_its_two_renames(built):
    built.site.rename(built.site.with_name(".site.bifolium-old"))
    built.write("b.xml", "<broken")
    assert not built.build().published
    (built.source / "b.xml").unlink()
    recovers(built)


def start(edition):
    for name in "bcd":
        edition.write(f"{name}.xml", tei(f"<p>{'un <hi>mot</hi> ' * 20}</p>" * 700))
    command = [sys.executable, "-m", "bifolium", "build", edition.source, "-o", edition.site, "-j", "2"]
    # A shell starts background jobs with interrupts ignored, and the build would inherit that.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        return subprocess.Popen(
            command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, start_new_session=True
        )
    finally:
        signal.signal(signal.SIGINT, handler)


def workers_of(process):
    """Waits until the build has started its workers."""
    while process.poll() is None:
        children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
        if found := [
            int(pid)
            for pid in children
            if b"resource_tracker" not in Path(f"/proc/{pid}/cmdline").read_bytes()
        ]:
            return found
        time.sleep(0.01)
    pytest.fail("the build started no worker")


@pytest.mark.skipif(
    not Path(f"/proc/self/task/{os.getpid()}/children").exists(), reason="needs Linux's /proc"
)
@pytest.mark.parametrize("fault", ["kill", "interrupt", "dead worker"])
def test_a_stopped_build(built, fault):
    process = start(built)
    workers = workers_of(process)
    if fault == "interrupt":
        os.killpg(process.pid, signal.SIGINT)
    else:
        os.kill(process.pid if fault == "kill" else workers[0], signal.SIGKILL)
    _, errors = process.communicate(timeout=120)
    assert process.returncode == {"kill": -9, "interrupt": 130, "dead worker": 1}[fault]
    assert fault == "kill" or "Traceback" not in errors
    assert ("worker process died" in errors) == (fault == "dead worker")
    for name in "bcd":
        (built.source / f"{name}.xml").unlink()
    recovers(built)


def test_two_builds_at_once_give_the_bytes_of_one_process(built):
    processes = [start(built)]
    processes.append(subprocess.Popen(processes[0].args, stdout=subprocess.PIPE))
    assert [(process.communicate(timeout=240), process.returncode)[1] for process in processes] == [0, 0]
    alone = built.site.with_name("alone")
    assert bifolium.build(built.source, alone, jobs=1, cache=False).ok
    assert snapshot(built.site) == snapshot(alone)
