"""The state of the latest build, shared between the building thread and the server's threads."""

import secrets
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from bifolium._diagnostics import Diagnostic
from bifolium.site.model.explanation import Topic


class Preview:
    def __init__(self, site: Path) -> None:
        self.site = site
        self.faults: Sequence[Diagnostic] = ()
        self.topics: Sequence[Topic] = ()
        """What the latest build that came so far inferred."""
        self.version = secrets.token_hex(8)
        """Random, so that a page left open also notices a server that was started again."""
        self._is_building = False
        self._changed = threading.Condition()

    @contextmanager
    def building(self) -> Iterator[None]:
        self._is_building = True
        try:
            yield
        finally:
            with self._changed:
                self._is_building, self.version = False, secrets.token_hex(8)
                self._changed.notify_all()

    def keep_topics(self, topics: Sequence[Topic]) -> None:
        self.topics = topics

    def wait_until_built(self) -> None:
        with self._changed:
            self._changed.wait_for(lambda: not self._is_building)

    def version_after(self, known: str, seconds: float) -> str:
        """Wait until the version differs from `known`, for at most `seconds`, and return it."""
        with self._changed:
            self._changed.wait_for(lambda: self.version != known, seconds)
            return self.version
