"""Commands that change or describe a data folder."""

import typing
from pathlib import Path
from typing import Any

import click

from indexer.sources.options import Passage
from lra.parameters import Parameters
from service.commands.options import data_option, field_options, given, json_option
from service.commands.output import progress_bars, show
from service.commands.status import show_status
from service.data.text.indexing import IndexChange
from service.engine import Engine

_lemmas_option = click.option(
    "--lemmas",
    metavar="FILE",
    help="A table of words and their lemmas, which overrides the language's own. none drops it.",
)


def _number_of_words(text: str) -> int:
    try:
        if (number := int(float(text))) >= 1:
            return number
    except (ValueError, OverflowError):
        pass
    raise click.BadParameter(f"{text!r} is not a number of words, such as 500000 or 1e9")


@click.command()
@click.argument("sources", nargs=-1, required=True)
@click.option(
    "--passage",
    type=click.Choice(typing.get_args(Passage)),
    help="What no match may cross. By default a paragraph, whose layout is detected.",
)
@click.option("--field", help="The field, column or XML element that holds a record's text.")
@click.option("--strip-html", is_flag=True, default=None, help="Read records' text as HTML.")
@click.option("--metadata", metavar="FILE", help="Documents' fields, joined by id or file name.")
@click.option("--skip-bad", is_flag=True, default=None, help="Report bad records and go on.")
@click.option("--max-words", type=_number_of_words, metavar="N", help="Where to stop in Wikipedia.")
@click.option("--reset", is_flag=True, help="Forget the options that these sources last had.")
@click.option(
    "--language", metavar="CODE", help="A new folder's language, or none. Unset, it is detected."
)
@_lemmas_option
@click.option("--reread", is_flag=True, help="Read the sources even if they have not changed.")
@click.option("--prune", is_flag=True, help="Remove the text of files deleted from the folders.")
@click.option("--keep-starter", is_flag=True, help="Add to the starter corpus, not replace it.")
@data_option
@json_option
def index(sources: tuple[str, ...], data: Path | None, output: str | None, **options: Any) -> None:
    """Add text to the index, or bring it up to date.

    A source is a file, a folder, - for standard input, starter, wikipedia:simple or wikipedia:en.
    It is read with the options that it last had, unless you give others. Your first text replaces
    a starter corpus that `lra serve` installed by itself.
    """
    with progress_bars() as progress:
        change = Engine(data).index(*sources, progress=progress, **options)
    _show_change(change, output)


@click.command()
@click.argument("sources", nargs=-1, required=True)
@data_option
@json_option
def remove(sources: tuple[str, ...], data: Path | None, output: str | None) -> None:
    """Take sources out of the index."""
    with progress_bars() as progress:
        change = Engine(data).remove(*sources, progress=progress)
    _show_change(change, output)


@click.command()
@click.option("--pairs", metavar="FILE", help="Pairs to fit on besides the mined ones, one a line.")
@click.option("--thesaurus", metavar="PATH", help="Lin's thesaurus, in place of the corpus's own.")
@click.option("--terms", metavar="FILE", help="Your own terms, one a line, each with its aliases.")
@field_options(Parameters)
@click.option("--reset", is_flag=True, help="Forget the options of the last build.")
@data_option
@json_option
def build(data: Path | None, output: str | None, **options: Any) -> None:
    """Build the thesaurus and the projection from the index.

    An option that you do not give stays as it was in the last build.
    """
    with progress_bars() as progress:
        built = Engine(data).build(progress=progress, **given(options))
    show_status(built, output)


@click.command()
@data_option
@json_option
def check(data: Path | None, output: str | None) -> None:
    """Verify the checksum of every stored file. It exits with 1 if any is damaged."""
    with progress_bars() as progress:
        result = Engine(data).check(progress=progress)
    rows = [(f"{each.file}: {each.problem}: {each.remedy}",) for each in result.damaged]
    summary = f"{result.files:,} files checked, {len(rows):,} damaged."
    show(result, output, rows=rows, summary=summary)
    if result.damaged:
        raise SystemExit(1)


@click.command()
@data_option
@json_option
def repair(data: Path | None, output: str | None) -> None:
    """Write a new manifest, if the folder's own is missing or damaged."""
    with progress_bars() as progress:
        result = Engine(data).repair(progress=progress)
    show(result, output, summary="\n".join(result.notices))


@click.command()
@click.option("--language", metavar="CODE", help="Another language for the folder, or none.")
@_lemmas_option
@data_option
@json_option
def upgrade(data: Path | None, output: str | None, **options: Any) -> None:
    """Rewrite the index from its stored text, by today's word rules or in another language."""
    with progress_bars() as progress:
        result = Engine(data).upgrade(progress=progress, **options)
    for notice in result.notices:
        click.echo(notice, err=True)
    done = "Rewrote the index" if result.rewritten else "The index is up to date"
    size = f"{result.words:,} words in {result.passages:,} passages"
    show(result, output, summary=f"{done}: {size}, language {result.language}.")


def _show_change(change: IndexChange, output: str | None) -> None:
    for notice in change.notices:
        click.echo(notice, err=True)
    for unread in change.unread:
        click.echo(f"Not read: {unread.file}: {unread.reason}", err=True)
    for name in change.duplicates:
        click.echo(f"Counted once: {name}: another source has the same content", err=True)
    fates = ("added", "replaced", "unchanged", "duplicates", "removed")
    counts = [f"{len(names):,} {fate}" for fate in fates if (names := getattr(change, fate))]
    skipped = f" Bad records skipped: {change.bad_records:,}." if change.bad_records else ""
    size = f"The index holds {change.words:,} words in {change.passages:,} passages."
    show(change, output, summary=f"Sources: {', '.join(counts)}.{skipped}\n{size}")
