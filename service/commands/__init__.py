"""The `lra` command."""

import importlib
import pkgutil
from typing import Any

import click

from service.errors import EXPECTED, describe


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except BrokenPipeError:
            raise  # Click ends quietly, as `lra search ... | head` needs.
        except EXPECTED as error:
            raise click.ClickException(describe(error)) from None


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="lra-service")
def main() -> None:
    """A corpus search engine and Latent Relational Analysis."""


for _module in pkgutil.walk_packages(__path__, f"{__name__}."):
    for _command in vars(importlib.import_module(_module.name)).values():
        if isinstance(_command, click.Command):
            main.add_command(_command)
