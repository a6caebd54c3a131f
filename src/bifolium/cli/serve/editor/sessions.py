"""The sessions of a preview's sets, between the server's threads and the thread that builds.

A correction does not start a build, which would take far longer than the correction itself. The site is
built again when one of its own pages is wanted.
"""

import gc
import re
import secrets
import threading
import traceback
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

import typer

from bifolium._diagnostics import InputError
from bifolium.cli.serve.editor.messages import Answer, EditedSet, Outcome, Request
from bifolium.site.engine.jobs import file_stamp
from bifolium.site.layers.parallel.layer import ParallelLayer
from bifolium.site.model.site import Site

if TYPE_CHECKING:
    from bifolium.cli.serve.editor.session import Session

_SET_PAGE = re.compile(r"(parallel/[^/]+)/(?:index|\d+)\.html")


class Sessions:
    def __init__(self, site: Path) -> None:
        self._site = site
        self.token = secrets.token_urlsafe(32)
        """Known only to the pages that this server has sent."""
        self._sets: dict[str, EditedSet] = {}
        self._open: dict[str, Session | str] = {}
        """For each set that was asked for, its session, or why it could not be opened."""
        self._wanted: set[str] = set()
        self._saved: dict[Path, str] = {}
        self._is_site_behind = self._is_build_wanted = False
        self._changed = threading.Condition()

    @property
    def folders(self) -> list[str]:
        return list(self._sets)

    def set_of(self, page: str) -> str:
        """The folder of the set whose rows this page of the site shows, or ""."""
        found = _SET_PAGE.fullmatch(page)
        return found[1] if found and found[1] in self._sets else ""

    def answer(self, request: Request) -> Answer:
        """Called by the server's threads."""
        if request.action == "build":
            if self.want_build():
                return Answer(Outcome("Building this page with your corrections…"))
            return Answer(Outcome(page=self._page_with(request.set, request.row)))
        with self._changed:
            while request.set in self._sets and request.set not in self._open:
                self._wanted.add(request.set)
                self._changed.wait()
            session = self._open.get(request.set, "The edition no longer has this parallel text.")
            if isinstance(session, str):
                return Answer(Outcome(session), is_refused=True)
            saves = session.saves
            answer = session.answer(request)
            if session.saves > saves:
                if session.file.path not in self._saved:
                    typer.echo(f"Corrections are saved in {session.edited.folder / session.name}.")
                # A set with the same versions must read this file before it is corrected again.
                own = set(session.edited.set.versions)
                for other in self._sets.keys() - {request.set}:
                    if len(own.intersection(self._sets[other].set.versions)) > 1:
                        self._open.pop(other, None)
                self._saved[session.file.path] = file_stamp(session.file.path)
                self._is_site_behind = True
            return answer

    def _page_with(self, folder: str, row: int | None) -> str:
        if folder not in self._sets or row is None:
            return ""
        with suppress(OSError):
            for page in (self._site / folder).iterdir():
                if self.set_of(f"{folder}/{page.name}") and f' id="r{row + 1}"'.encode() in page.read_bytes():
                    return page.name
        return ""

    def want_build(self) -> bool:
        """Ask for a build if the site lacks some corrections, and say whether it does."""
        self._is_build_wanted |= self._is_site_behind
        return self._is_build_wanted

    def is_own_save(self, path: Path) -> bool:
        with self._changed:
            # Some systems also report the folder of a file that was replaced.
            is_its_folder = any(path == saved.parent for saved in self._saved)
            return is_its_folder or self._saved.get(path) == file_stamp(path)

    def work(self) -> bool:
        """Open the sets that are waited for, in the thread where Saxon started. Says whether to build."""
        # The build finds the alignment files that were made since the last one.
        if self._wanted and self.want_build():
            return True
        for folder in list(self._wanted):
            session = self._opened(folder)
            with self._changed:
                self._wanted.discard(folder)
                self._open[folder] = session
                self._changed.notify_all()
        return self._is_build_wanted

    def _opened(self, folder: str) -> "Session | str":
        # Imported here because only editions with parallel texts need NumPy.
        from bifolium.cli.serve.editor.session import Session

        if folder not in self._sets:
            return "The edition no longer has this parallel text."
        gc.unfreeze()
        try:
            session = Session(self._sets[folder])
        except InputError as error:
            return str(error)
        except Exception as error:
            # Keep serving, as after a build that fails.
            traceback.print_exc()
            return f"The alignment could not be opened ({error!r}). Save a file to try again."
        # Otherwise the collector would now and then stop a correction for half a second to go through it all.
        gc.collect()
        gc.freeze()
        return session

    def before_build(self) -> None:
        with self._changed:
            self._is_site_behind = self._is_build_wanted = False

    def take_sets(self, site: Site) -> None:
        """Called with each finished site. A session whose inputs are as they were keeps its undo list."""
        edition = site.edition
        layer = ParallelLayer(edition, {})
        layer.plan()
        sets = layer.sets()
        # Under the plain name, the file of a set that is not in the menu would make a listed set.
        is_only_set = len(sets) == 1 and bool(layer.menu)
        faulty = {Path(error.location.file) for error in edition.diagnostics.errors}
        unreadable = tuple(sorted(path.name for path in faulty if _looks_like_alignment(path)))
        with self._changed:
            self._sets = {
                folder: EditedSet(
                    edition.folder,
                    edition.config,
                    *found,
                    "alignment" if is_only_set else f"alignment-{folder.rpartition('/')[2]}",
                    unreadable,
                )
                for folder, found in sets.items()
            }
            self._open = {
                folder: session
                for folder, session in self._open.items()
                if not isinstance(session, str) and _is_current(session, self._sets.get(folder))
            }
            self._changed.notify_all()


def _looks_like_alignment(path: Path) -> bool:
    try:
        return b"linkGrp" in path.read_bytes().replace(b"\0", b"")
    except OSError:
        return False


def _is_current(session: "Session", now: EditedSet | None) -> bool:
    was = session.edited
    return (
        now is not None
        and (now.config, now.set, now.unreadable) == (was.config, was.set, was.unreadable)
        and {*now.alignments, session.name} == {*was.alignments, session.name}
        and not session.changed_input()
        and session.file.is_unchanged()
    )
