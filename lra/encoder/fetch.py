"""The command that downloads a model and converts it: `python -m lra.encoder.fetch`."""

from pathlib import Path

import click

from lra.encoder.models import BASE_MODEL, LARGE_MODEL, converted
from lra.errors import InputError


@click.command()
@click.argument("model", default="base")
@click.option(
    "--adapter",
    type=click.Path(path_type=Path),
    help="A folder written by the training command, in place of the shipped adapter.",
)
def main(model: str, adapter: Path | None) -> None:
    """Make MODEL ready for the encoder: base (the default), large, a hub name or a folder.

    Only what is not yet on disk is downloaded.
    """
    model = {"base": BASE_MODEL, "large": LARGE_MODEL}.get(model, model)
    try:
        click.echo(f"The encoder's model {model} is ready in {converted(model, adapter)}")
    except InputError as error:
        raise click.ClickException(str(error)) from error


if __name__ == "__main__":
    main()
