"""Every setting. Each is read from the environment variable LRA_<NAME>."""

from pathlib import Path
from typing import Literal

from pydantic import Field, SecretStr, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from indexer.query.gcl import QueryLimits
from lra.errors import InputError
from lra.methods.method import MethodName
from lra.parameters import Parameters

MethodChoice = Literal[MethodName, "best"]
"""`best` stands for the most accurate method that can run here."""


class Settings(BaseSettings, Parameters):
    model_config = SettingsConfigDict(
        env_prefix="LRA_",
        env_ignore_empty=True,
        frozen=True,
        extra="forbid",
        hide_input_in_errors=True,
    )

    data: Path = Field(Path("data"), description="The folder that holds the index and the model.")
    corpus: str = Field(
        "", description="Sources, separated by commas, that `lra serve` indexes at each start."
    )
    host: str = Field("127.0.0.1", description="The address that `lra serve` listens on.")
    port: int = Field(8000, ge=0, le=65535, description="The port that `lra serve` listens on.")
    read_key: SecretStr | None = Field(None, description="If set, every query needs a key.")
    admin_key: SecretStr | None = Field(
        None, description="The key for jobs, which are refused without one. It may query too."
    )
    private_link: str = Field(
        "", description="The address in the private link, or none. Unset, only loopback gets one."
    )
    allowed_hosts: str = Field(
        "", description="Names, separated by commas, by which clients with no key may reach it."
    )
    cors_origins: str = Field(
        "", description="Sites, such as https://example.org, whose pages may call the API."
    )
    method: MethodChoice = Field(
        "lra", description="The default of /similarity, /analogy and /classify."
    )
    joining_terms: Path | None = Field(
        None, description="A file of joining terms for the vsm method, to replace the 64 built in."
    )
    wordnet: str = Field(
        "", description="The folder of WordNet's files, or none. Unset, `lra build` looks for it."
    )
    encoder_model: str = Field(
        "", description="A RoBERTa's Hugging Face name, or a folder. Unset, the larger one fetched."
    )
    encoder_adapter: Path | None = Field(
        None, description="An adapter of your own. Unset, it is the shipped one for the model."
    )

    threads: int | None = Field(
        None, ge=1, description="Shards worked on at once. Unset, it is the cores, up to 6."
    )
    shard_bytes: int = Field(
        64 << 20,
        ge=1,
        le=256 << 20,
        description="Text in a new shard. Indexing takes about 15 times this for each thread.",
    )
    jvm_heap_mb: int | None = Field(
        None, ge=32, description="The most that Java may take. Unset, half the container's memory."
    )
    scheduler: str = Field(
        "", description="The address of a Dask scheduler, whose workers then work on the shards."
    )
    scheduler_wait_s: int = Field(
        30, ge=1, description="How long to wait for the scheduler, or for it to have a worker."
    )
    cache_pairs: int = Field(
        5000, ge=0, description="Memory for pairs that were asked about, at 32 KB a pair."
    )
    cache_answers_mb: int = Field(32, ge=0, description="Memory for answers to repeated requests.")
    kept_jobs: int = Field(1000, ge=1, description="Finished jobs kept in the history.")

    max_body_bytes: int = Field(4 << 20, ge=1, description="The body of a query.")
    max_upload_bytes: int = Field(64 << 20, ge=1, le=900 << 20, description="The body of a job.")
    max_waiting: int = Field(128, ge=1, description="Requests waiting for their answers at once.")
    max_jobs: int = Field(100, ge=1, description="Jobs that are queued or running.")
    time_limit_ms: int = Field(30_000, ge=1, description="Time for all the work of one request.")
    max_query_length: int = Field(
        QueryLimits.max_query_length, ge=1, description="Characters in a query."
    )
    max_query_depth: int = Field(
        QueryLimits.max_query_depth, ge=1, le=200, description="Nested brackets in a query."
    )
    max_query_words: int = Field(
        QueryLimits.max_query_words, ge=1, le=5000, description="Words in a query."
    )
    max_window: int = Field(
        QueryLimits.max_window, ge=1, le=1_000_000, description="The n of a window [n]."
    )
    max_word_length: int = Field(200, ge=1, description="Characters in a member of a pair.")
    max_choices: int = Field(100, ge=1, description="Choices in an analogy question.")
    max_search_examples: int = Field(
        100, ge=1, description="Examples in /complete, /neighbours or /extract."
    )
    max_terms: int = Field(20, ge=2, le=40, description="Terms in each list of a /map request.")
    max_examples: int = Field(
        5000, ge=1, description="Labelled pairs, or terms for one side of /extract."
    )
    max_explained: int = Field(100, ge=1, description="Comparisons explained in one answer.")
    max_batch: int = Field(1000, ge=1, description="Queries, questions or pairs in one request.")
    max_results: int = Field(10_000, ge=1, description="The `limit` of a list of results.")
    max_listed: int = Field(
        5_000_000, ge=1, description="Distinct strings that a frequency list may rank."
    )
    max_expansion: int = Field(
        200, ge=1, description="How many times its own size an archive may unpack to."
    )

    @field_validator("read_key", "admin_key")
    @classmethod
    def _fits_a_header(cls, key: SecretStr | None) -> SecretStr | None:
        if key is None:
            return None
        text = key.get_secret_value().strip()  # One that was read from a file ends in a newline.
        if not (text and text.isascii() and text.isprintable()):
            raise ValueError("a key is made of printable ASCII characters")
        return SecretStr(text)

    @property
    def parameters(self) -> Parameters:
        return Parameters(**self.model_dump(include=set(Parameters.model_fields)))

    @property
    def query_limits(self) -> QueryLimits:
        return QueryLimits(
            self.max_query_length, self.max_query_depth, self.max_query_words, self.max_window
        )

    def check(self, limit: str, field: str, size: int, error: type[Exception] = InputError) -> None:
        """Refuse a field whose size is past the setting named `limit`."""
        if size > (most := getattr(self, limit)):
            raise error(f"{field}: {size:,} is past the limit of {most:,} (LRA_{limit.upper()})")


def listed(setting: str) -> list[str]:
    """The items of a setting that separates them by commas."""
    return [item.strip() for item in setting.split(",") if item.strip()]
