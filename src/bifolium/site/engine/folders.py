"""Makes the folders of the site, each once, since a build writes many files into few folders."""

from pathlib import Path


class Folders:
    def __init__(self, root: Path) -> None:
        self._root = root
        self._made: set[str] = set()

    def make_parent(self, path: str) -> None:
        """Make the folder of the file at `path`, a path from the site's root."""
        if (folder := path.rpartition("/")[0]) not in self._made:
            (self._root / folder).mkdir(parents=True, exist_ok=True)
            self._made.add(folder)
