"""The command that trains an adapter: `python -m lra.encoder.train`."""

from pathlib import Path

import click

from lra.encoder.extra import require
from lra.encoder.pair_encoder import DEFAULT_MODEL
from lra.errors import InputError
from lra.files.rated import HELD_OUT_FAMILIES, read_relations, split_relations


@click.command(context_settings={"show_default": True})
@click.argument("relations", type=click.Path(path_type=Path))
@click.option("--model", default=DEFAULT_MODEL, help="A RoBERTa: its hub name, or a folder.")
@click.option(
    "--output",
    type=click.Path(file_okay=False, writable=True, path_type=Path),
    required=True,
    help="A new or empty folder for the adapter.",
)
@click.option("--steps", type=click.IntRange(min=1), default=200, help="Batches of 48 pairs.")
@click.option(
    "--layers",
    type=(click.IntRange(min=0), click.IntRange(min=1)),
    metavar="START STOP",
    show_default="from 1/3 to 5/6 of the model's depth",
    help="Adapt these layers, counted from 0, and drop those from STOP up.",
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
    model: str,
    output: Path,
    steps: int,
    layers: tuple[int, int] | None,
    hold_out: int,
    seed: int,
) -> None:
    """Train the pair encoder's adapter on RELATIONS, a tab-separated file of rated pairs."""
    try:
        require()
        from lra.encoder.adapter import write_adapter
        from lra.encoder.contrastive import train_adapter

        training, _ = split_relations(read_relations(relations), hold_out)
        output.mkdir(parents=True, exist_ok=True)
        if any(output.iterdir()):
            raise InputError(f"{output} is not empty: name a new folder")
        adapted = range(*layers) if layers else None
        write_adapter(train_adapter(model, training, adapted, steps, seed), output)
    except (InputError, OSError) as error:
        raise click.ClickException(str(error)) from error
    click.echo(f"Wrote the adapter to {output}")


if __name__ == "__main__":
    main()
