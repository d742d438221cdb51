"""Write the files that the tests compare the product with.

python -m tests.snapshots settings   the tables in docs/settings.md and docs/limits.md
python -m tests.snapshots api        every route and field of the API
python -m tests.snapshots engine     the signatures of Engine's methods
python -m tests.snapshots format     a tiny data folder of the current format
"""

import inspect
import re
import shutil
import sys
import tempfile

from indexer.store.migrations import FORMAT_VERSION
from lra.parameters import Parameters
from lra.progress import silent
from service import Engine
from service.api.app import create_app
from service.data.store import Store
from service.jobs.kinds import IndexJob
from service.settings import Settings
from tests import toy
from tests.server import ROOT

API = ROOT / "tests/fixtures/api.txt"
ENGINE = ROOT / "tests/fixtures/engine.txt"
FORMATS = ROOT / "tests/fixtures/formats"
PAGES = [ROOT / "docs/settings.md", ROOT / "docs/limits.md"]


def with_tables(page):
    """A page's text, with a fresh table below each `<!-- settings: GROUP -->`."""
    marked = r"(<!-- settings: (\w+) -->\n)(?:\|.*\n)*"
    return re.sub(marked, lambda found: found[1] + _table(found[2]), page.read_text("utf-8"))


def _table(group):
    rows = ["| Variable | Default | Meaning |", "|---|---|---|"]
    for name, field in Settings.model_fields.items():
        if _group(name) == group:
            default = "" if field.default in (None, "") else f"`{field.default}`"
            meaning = field.description.replace("|", r"\|")
            rows.append(f"| `LRA_{name.upper()}` | {default} | {meaning} |")
    return "\n".join(rows) + "\n"


def _group(name):
    if name in Parameters.model_fields:
        return "model"
    return "limits" if name.startswith(("max_", "time_limit")) else "service"


def outline(schema):
    """A line for each thing that a client may rely on. An addition takes none away."""

    def fields(node, place):
        if "$ref" in node:
            node = schema["components"]["schemas"][node["$ref"].split("/")[-1]]
        for kind in node.get("enum") or [node.get("const") or node.get("type")]:
            if kind not in (None, "object", "array"):
                yield f"{place} {kind}"
        for choice in node.get("anyOf", []):
            yield from fields(choice, place)
        for name, inner in node.get("properties", {}).items():
            yield from fields(inner, f"{place}.{name}")
        for inner in [node.get("items"), *node.get("prefixItems", [])]:
            yield from fields(inner, f"{place}[]") if inner else ()
        if isinstance(inner := node.get("additionalProperties"), dict):
            yield from fields(inner, f"{place}.*")

    for path, methods in schema["paths"].items():
        for method, operation in methods.items():
            route = f"{method.upper()} {path}"
            yield route
            for parameter in operation.get("parameters", []):
                yield from fields(parameter["schema"], f"{route} ?{parameter['name']}")
            for name, part in {
                "body": operation.get("requestBody", {}),
                **operation["responses"],
            }.items():
                if name[0] not in "45" and (
                    json := part.get("content", {}).get("application/json")
                ):
                    yield from fields(json["schema"], f"{route} {name}")


def signatures(kind):
    """A line for each thing that a program may rely on, and one for each argument it must give."""
    for name, method in inspect.getmembers(kind, inspect.isfunction):
        if name.startswith("_") and name != "__init__":
            continue
        yield name
        for place, each in enumerate(list(inspect.signature(method).parameters.values())[1:], 1):
            if each.kind in (each.POSITIONAL_ONLY, each.POSITIONAL_OR_KEYWORD, each.VAR_POSITIONAL):
                star = "*" if each.kind is each.VAR_POSITIONAL else ""
                yield f"{name} takes {star}{each.name} at {place}"
            if each.kind in (each.POSITIONAL_OR_KEYWORD, each.KEYWORD_ONLY):
                yield f"{name} takes {each.name}="
            if each.default is not each.empty:
                default = getattr(each.default, "__name__", None) or repr(each.default)
                yield f"{name} has {each.name}={default}"
            elif each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
                yield f"{name} needs {each.name}"


def settings():
    for page in PAGES:
        page.write_text(with_tables(page), "utf-8")


def api():
    lines = set(outline(create_app(Store(Settings())).openapi()))
    API.write_text("\n".join(sorted(lines)) + "\n")


def engine():
    ENGINE.write_text("\n".join(sorted(signatures(Engine))) + "\n")


def format():
    """The text is an upload, because a file would be recorded with its path."""
    with tempfile.TemporaryDirectory() as data:
        documents = [{"id": "toy", "contents": "\n".join(toy.passages())}]
        job = IndexJob(name="toy", documents=documents, passage="line")
        job.run(Store(Settings(data=data)), silent)
        Engine(data, wordnet="none").build(k=8, num_patterns=100, mined_pairs=100, space_words=12)
        shutil.rmtree(home := FORMATS / str(FORMAT_VERSION), ignore_errors=True)
        shutil.copytree(data, home)
        shutil.rmtree(home / "state")


if __name__ == "__main__":
    for wanted in sys.argv[1:] or sys.exit(__doc__):
        {"settings": settings, "api": api, "engine": engine, "format": format}[wanted]()
