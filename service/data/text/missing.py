"""The indexed files that are no longer where they were."""

import os
from collections.abc import Sequence

from indexer.documents import Source
from indexer.sources import deleted_files
from indexer.store.sources import lineage
from service.data.text.intake import Intake


class Missing:
    """`names` are those that have left the named folders, or have moved here from elsewhere."""

    def __init__(self, intake: Intake, found: Sequence[Source]) -> None:
        indexed, seen = intake.indexed, {source.name for source in found}
        self._intake, self._unseen = intake, sorted(indexed.keys() - seen)
        self._found = {source.digest for source in found}
        left = set(deleted_files(self._unseen, intake.log.folders))
        here = self._found | {indexed[name] for name in left | (seen & indexed.keys())}
        copies = [name for name in self._unseen if name.startswith("/") and indexed[name] in here]
        self._moved = set(deleted_files(copies, ["/"])) - left
        gone = left | self._moved
        # A broken link may lead to a disk that is not mounted, but not if its file is known gone.
        self.names = sorted(gone | {name for name in copies if os.path.realpath(name) in gone})

    def report(self, pruned: bool) -> None:
        log, indexed = self._intake.log, self._intake.indexed
        for name in self._left_behind():
            log.note(name, "gone from a folder whose other files moved here: see `lra remove`")
        for name in self.names:
            if not pruned:
                log.note(name, "no longer in its folder: its text stays, unless you add --prune")
            elif indexed[name] in self._found:
                log.note(name, "no longer in its folder: its text is now under another name")
            else:
                log.note(name, "no longer in its folder: its text was removed")

    def _left_behind(self) -> list[str]:
        """They may have been edited on the way, so that they count twice. Only the user knows."""
        roots = self._intake.manifest.roots
        homes = {root for name in self._moved for root in lineage(name) if root in roots}
        homes |= {name.rpartition("/")[0] for name in self._moved}
        return sorted(set(deleted_files(self._unseen, homes)) - set(self.names))
