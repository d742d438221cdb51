"""The command that trains an adapter: `python -m lra.encoder.train`."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path

import click

from lra.encoder.adapter import read_adapter, write_adapter
from lra.encoder.models import DEFAULT_MODEL
from lra.encoder.training.examples import rated_source, read_source
from lra.errors import InputError
from lra.files.rated import HELD_OUT_FAMILIES, read_relations, split_relations

PACKAGES = ("torch", "transformers", "peft")


@click.command(context_settings={"show_default": True})
@click.argument("relations", type=click.Path(path_type=Path))
@click.option(
    "--examples",
    type=click.Path(path_type=Path),
    multiple=True,
    help="More relations, as JSON lines, perhaps with sentences. The files take turns.",
)
@click.option("--model", default=DEFAULT_MODEL, help="A RoBERTa: its hub name, or a folder.")
@click.option(
    "--output",
    type=click.Path(file_okay=False, writable=True, path_type=Path),
    required=True,
    help="A new or empty folder for the adapter.",
)
@click.option("--steps", type=click.IntRange(min=1), default=200, help="Batches of 30 examples.")
@click.option(
    "--learning-rate",
    type=click.FloatRange(0, 1, min_open=True),
    default=0.001,
    help="At its peak.",
)
@click.option(
    "--layers",
    type=(click.IntRange(min=0), click.IntRange(min=1)),
    metavar="START STOP",
    show_default="from 1/3 to 5/6 of the model's depth",
    help="Adapt these layers, counted from 0, and drop those from STOP up.",
)
@click.option(
    "--start",
    type=click.Path(path_type=Path),
    help="An adapter to train further, in place of a new one. It keeps its layers.",
)
@click.option(
    "--hold-out",
    type=click.IntRange(min=0),
    default=HELD_OUT_FAMILIES,
    help="Families of which two relations are kept out of training.",
)
@click.option(
    "--seed",
    type=click.IntRange(0, 2**32),
    default=0,
    help="Of the first weights and the batches. The held-out relations stay the same.",
)
def main(
    relations: Path,
    examples: tuple[Path, ...],
    model: str,
    output: Path,
    steps: int,
    learning_rate: float,
    layers: tuple[int, int] | None,
    start: Path | None,
    hold_out: int,
    seed: int,
) -> None:
    """Train the pair encoder's adapter on RELATIONS, a tab-separated file of rated pairs."""
    if layers and start:
        raise click.UsageError("--start keeps its adapter's layers: leave out --layers")
    if not all(map(find_spec, PACKAGES)):
        raise click.ClickException(
            "training needs torch: run `make install-training`, "
            "or `pip install 'lra-service[encoder]'`"
        )
    from lra.encoder.training.contrastive import train_adapter

    try:
        training, _ = split_relations(read_relations(relations), hold_out)
        sources = [rated_source(training), *map(cache(read_source), examples)]
        begun = read_adapter(start) if start else range(*layers) if layers else None
        output.mkdir(parents=True, exist_ok=True)
        if any(output.iterdir()):
            raise InputError(f"{output} is not empty: name a new folder")
        write_adapter(train_adapter(model, sources, begun, steps, learning_rate, seed), output)
    except (InputError, OSError) as error:
        raise click.ClickException(str(error)) from error
    click.echo(f"Wrote the adapter to {output}")


if __name__ == "__main__":
    main()
