"""Options that several commands share."""

import os
import re
import typing
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click
from pydantic import BaseModel

F = TypeVar("F", bound=Callable[..., Any])

_END = r"-?\d(?:[^.]|\.(?!\.))*"
_RANGE = re.compile(rf"(?P<from>{_END})?\.\.(?P<to>{_END})?")

_folder_option = click.option(
    "--data",
    type=click.Path(file_okay=False, path_type=Path),
    help="The data folder.  [default: LRA_DATA, or ./data]",
)
json_option = click.option("--json", "output", flag_value="json", help="Print JSON.")
csv_option = click.option("--csv", "output", flag_value="csv", help="Print CSV.")


def data_option(command: F) -> F:
    """Where the shards are, and who works on them. The command is passed only `data`."""
    scheduler_option = click.option(
        "--scheduler",
        metavar="ADDRESS",
        expose_value=False,
        callback=_set_scheduler,
        help="A Dask scheduler, whose workers then work on the shards.  [default: LRA_SCHEDULER]",
    )
    return _folder_option(scheduler_option(command))


def _set_scheduler(context: click.Context, _: click.Parameter, address: str | None) -> None:
    """The flag stands for its variable while the command runs, wherever settings are read."""
    if address is not None:
        before = os.environ.get("LRA_SCHEDULER", "")
        context.call_on_close(lambda: os.environ.update(LRA_SCHEDULER=before))
        os.environ["LRA_SCHEDULER"] = address


def where_option(name: str = "where", meaning: str = "Only some documents") -> Callable[[F], F]:
    """The command is passed what a request's `where` takes, or None."""
    return click.option(
        f"--{name}",
        metavar="FIELD=VALUE",
        multiple=True,
        callback=_where,
        help=f"{meaning}: sex=F, or year=1850..1869. Give a field twice for either value.",
    )


def _where(_: click.Context, __: click.Parameter, given: tuple[str, ...]) -> dict[str, Any] | None:
    where: dict[str, Any] = {}
    for each in given:
        field, sign, value = each.partition("=")
        if not (field and sign):
            raise click.BadParameter(f"write FIELD=VALUE, not {each!r}")
        ends = _RANGE.fullmatch(value)  # Other dots, as in ../notes, are part of a value.
        where.setdefault(field.strip(), []).append(ends.groupdict() if ends else value)
    return where or None


def field_options(model: type[BaseModel], *names: str) -> Callable[[F], F]:
    """An option for each named field, or for all. Pass their values through `given`."""

    def decorate(command: F) -> F:
        for name in reversed(names or list(model.model_fields)):
            field = model.model_fields[name]
            flag, help_text = f"--{name.replace('_', '-')}", field.description or ""
            if field.annotation is bool:
                flag += f"/--no-{flag[2:]}" if field.default else ""
                option = click.option(flag, is_flag=True, default=None, help=help_text)
            else:
                help_text += "" if field.default is None else f"  [default: {field.default}]"
                option = click.option(flag, type=_kind(field.annotation), help=help_text)
            command = option(command)
        return command

    return decorate


def given(options: dict[str, Any]) -> dict[str, Any]:
    """The options that the user set, so that the others keep their defaults."""
    return {name: value for name, value in options.items() if value is not None}


def _kind(annotation: Any) -> Any:
    if typing.get_origin(annotation) is typing.Literal:
        return click.Choice(typing.get_args(annotation))
    inner = typing.get_args(annotation)  # Of `X | None`.
    return _kind(inner[0]) if inner else annotation
