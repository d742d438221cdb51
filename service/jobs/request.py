"""What every job's request can do, and what those that add text share."""

from typing import ClassVar

from pydantic import BaseModel, Field

from indexer.text.language import Language
from lra.progress import Progress
from service.data.store import Store
from service.data.text import indexing
from service.operations.fields import Request
from service.settings import Settings


class JobRequest(Request):
    builds: ClassVar[bool] = False

    def check(self, settings: Settings) -> None:
        """Refuse now what would fail later."""

    def run(self, store: Store, progress: Progress) -> BaseModel:
        raise NotImplementedError

    def run_again(self, store: Store, progress: Progress) -> BaseModel:
        """The server may have stopped between the job's commit and the record of it."""
        return self.run(store, progress)


class AddingJob(JobRequest):
    language: str | None = Field(
        None, description="A new folder's language, such as de, or none. Unset, it is detected."
    )
    keep_starter: bool = Field(False, description="Add to the starter corpus, not replace it.")

    def check(self, settings: Settings) -> None:
        self._language()

    def add(self, store: Store, find: indexing.Finder, progress: Progress) -> BaseModel:
        return indexing.add_sources(
            store, find, progress, language=self._language(), keep_starter=self.keep_starter
        )

    def _language(self) -> Language | None:
        return None if self.language is None else Language.named(self.language)
