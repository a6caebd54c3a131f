"""The output folder. A new site is written beside it, and replaces it only when it is complete."""

import json
import os
import re
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from bifolium._diagnostics import InputError, Location
from bifolium._wording import listed
from bifolium.site.engine.lock import FolderLock

MANIFEST = ".bifolium-site.json"
"""Marks a folder as a built site and lists its files. Any other file there is the user's, and stays."""

_WAIT_SECONDS = 600
_GENERATOR = re.compile(rb'<meta name="generator" content="Bifolium \d')
# What Git, a web host or a file manager leaves in a folder that its user takes to be empty.
_HOUSEKEEPING = re.compile(
    r"\.git(keep|ignore|attributes)?|\.keep|CNAME|\.nojekyll|\.htaccess|\.well-known"
    r"|\.DS_Store|\._.*|Thumbs\.db|desktop\.ini|\.directory",
    re.IGNORECASE,
)


def is_site(folder: Path) -> bool:
    return (folder / MANIFEST).is_file()


def looks_like_site(folder: Path) -> bool:
    """Whether Bifolium wrote its home page. Copying and archiving often lose the hidden manifest."""
    with suppress(OSError):
        if (folder / "index.html").is_file():
            with (folder / "index.html").open("rb") as page:
                return bool(_GENERATOR.search(page.read(2000)))
    return False


def link_or_copy(source: Path | str, target: Path | str) -> None:
    try:
        os.link(source, target)
    except FileExistsError:
        pass
    except OSError:
        shutil.copy2(source, target)


class Output:
    def __init__(self, folder: Path, source: Path) -> None:
        self._given = folder
        self.folder = folder.resolve()
        self._source = source.resolve()
        self.staging = self.folder.parent / f".{self.folder.name}.bifolium-new"
        self._retired = self.folder.parent / f".{self.folder.name}.bifolium-old"

    @contextmanager
    def opened(self) -> Iterator[None]:
        """Lock the folder against other builds, and make a staging folder that is removed afterwards."""
        lock = FolderLock(self.folder)
        try:
            lock.acquire(timeout=_WAIT_SECONDS)
        except TimeoutError:
            raise self._refusal(
                "another build is still writing this folder; wait for it, or stop it"
            ) from None
        try:
            self._recover()
            self._check()
            self.staging.mkdir(parents=True)
            yield
        finally:
            try:
                self._recover()
            finally:
                lock.release()

    def publish(self, files: Iterable[str]) -> None:
        listing = json.dumps({"generator": "Bifolium", "files": sorted(files)}, ensure_ascii=False, indent=0)
        (self.staging / MANIFEST).write_text(listing + "\n", encoding="utf-8", newline="\n")
        # A folder that is mounted, or that a program has open, cannot be renamed.
        if self.folder.exists() and not Path.cwd().is_relative_to(self.folder):
            self._carry_over_user_files()
            with suppress(OSError):
                self.folder.rename(self._retired)
        if not self.folder.exists():
            # On Windows, a virus scanner may still have one of the new files open.
            with suppress(PermissionError):
                self.staging.rename(self.folder)
                return
            self._restore_previous_site()
        self._update_in_place()

    def _check(self) -> None:
        if self._source.is_relative_to(self.folder):
            raise self._refusal("the output folder would hold the sources; choose another with -o")
        if self.folder.exists() and not self.folder.is_dir():
            raise self._refusal("this is a file, not a folder; choose another output with -o")
        if not self.folder.exists() or is_site(self.folder):
            return
        names = sorted(path.name for path in self.folder.iterdir() if not _HOUSEKEEPING.fullmatch(path.name))
        if looks_like_site(self.folder):
            raise self._refusal(
                f"this is an earlier site, but without {MANIFEST} its files cannot be told from yours; "
                f"remove {listed(names)}, or choose another output with -o"
            )
        if names:
            raise self._refusal(
                f"Bifolium did not make this folder, which holds {listed(names)}, and will not replace it; "
                "empty it, or choose another output with -o"
            )

    def _refusal(self, message: str) -> InputError:
        return InputError(Location(str(self._given)), message, "output")

    def _recover(self) -> None:
        """Clear up after a build, also after one that was killed between its two renames."""
        self._restore_previous_site()
        for leftover in (self.staging, self._retired):
            shutil.rmtree(leftover, ignore_errors=True)

    def _restore_previous_site(self) -> None:
        if self._retired.exists() and not self.folder.exists():
            self._retired.rename(self.folder)

    def _generated_files(self) -> set[str]:
        with suppress(OSError, ValueError, KeyError, TypeError):
            return set(json.loads((self.folder / MANIFEST).read_bytes())["files"])
        return set()

    def _carry_over_user_files(self) -> None:
        generated = self._generated_files()
        for name in set(_entries(self.folder)) - generated:
            old, new = self.folder / name, self.staging / name
            if os.path.lexists(new):
                continue
            new.parent.mkdir(parents=True, exist_ok=True)
            if old.is_symlink():
                new.symlink_to(old.readlink())
            elif old.is_dir():
                new.mkdir()
            else:
                link_or_copy(old, new)

    def _update_in_place(self) -> None:
        names = list(_entries(self.staging))
        obsolete = self._generated_files().intersection(_entries(self.folder)).difference(names)
        # Where the system ignores case, removing these afterwards would remove the new files.
        folded = {name.casefold() for name in names}
        respelt = {name for name in obsolete if name.casefold() in folded}
        self._remove(respelt)
        for name in names:
            new, target = self.staging / name, self.folder / name
            if new.is_file() and not (target.exists() and target.samefile(new)):
                target.parent.mkdir(parents=True, exist_ok=True)
                shutil.copy2(new, partial := target.with_name(f".{target.name}.bifolium-new"))
                partial.replace(target)
        self._remove(obsolete - respelt)

    def _remove(self, names: Iterable[str]) -> None:
        for name in names:
            (self.folder / name).unlink()
            with suppress(OSError):
                os.removedirs((self.folder / name).parent)


def _entries(folder: Path) -> Iterator[str]:
    """Files, links and empty folders, by their paths from `folder`."""
    for current, folders, files in os.walk(folder):
        prefix = current[len(str(folder)) + 1 :].replace(os.sep, "/")
        links = [name for name in folders if Path(current, name).is_symlink()]
        yield from (f"{prefix}/{name}" if prefix else name for name in files + links)
        if prefix and not folders and not files:
            yield prefix
