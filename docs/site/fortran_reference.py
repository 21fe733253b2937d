"""Writes the site's reference for Fortran into a folder: all that `use meptt` gives.

FORD parses the sources. Its own pages are not used, since they load scripts from the internet.
"""

from __future__ import annotations

import contextlib
import io
import re
import sys
import textwrap
from itertools import groupby
from pathlib import Path
from typing import Any, Iterator

from ford.fortran_project import Project
from ford.settings import ProjectSettings

SOURCES = Path(__file__).resolve().parents[2] / "bindings" / "fortran" / "src"
# The opening of the page describes these arguments once.
FAILURE_ARGUMENTS = ("stat", "errmsg")


def parsed_modules() -> dict[str, Any]:
    settings = ProjectSettings(
        src_dir=[SOURCES],
        preprocess=False,
        display=["public", "private"],
        docmark="<",
        predocmark=">",
        docmark_alt="",
        predocmark_alt="",
    )
    with contextlib.redirect_stdout(io.StringIO()):  # a progress bar
        project = Project(settings)
        project.correlate()
    return {module.name: module for module in project.modules}


def comment(entity: Any) -> str:
    return textwrap.dedent("\n".join(entity.doc_list))


def type_of(variable: Any) -> str:
    """FORD gives the name of a derived type as a link."""
    return re.sub(r"</?a\b[^>]*>|kind=|len=", "", variable.full_type)


def attributes(variable: Any) -> str:
    intent = [f"intent({variable.intent})"] if variable.intent else []
    optional = ["optional"] if variable.optional else []
    return ", ".join([type_of(variable), *variable.attribs, *intent, *optional])


def declarations(variables: list[Any]) -> Iterator[str]:
    for (shared, remark), group in groupby(variables, lambda v: (attributes(v), comment(v))):
        names = ", ".join(
            each.name + each.dimension + (f" = {each.initial}" if each.initial else "")
            for each in group
        )
        yield f"  {shared} :: {names}" + (f" ! {' '.join(remark.split())}" if remark else "")


def fence(lines: list[str]) -> str:
    return "\n".join(["```fortran", *lines, "```"])


def specifics(entity: Any) -> list[Any]:
    """The procedures behind a generic name, a binding or an abstract interface."""
    if hasattr(entity, "procedure"):
        return [entity.procedure]
    inner = getattr(entity, "modprocs", None) or getattr(entity, "bindings", None)
    return [each for part in inner for each in specifics(part)] if inner else [entity]


def described(name: str, entities: list[Any], bound: bool = False) -> Iterator[str]:
    procedures = [procedure for entity in entities for procedure in specifics(entity)]
    yield f"### `{name}`"
    yield from dict.fromkeys(map(comment, [*entities, *procedures]))
    lines = []
    for procedure in procedures:
        # An operator shows both operands, and a call leaves out the object before the %.
        arguments = procedure.args[bound and "(" not in name :]
        call = f"{name}({', '.join(argument.name for argument in arguments)})"
        if procedure.proctype == "Function":
            lines.append(f"{call} ! gives {attributes(procedure.retvar)}")
            lines[-1] += procedure.retvar.dimension and f", dimension{procedure.retvar.dimension}"
        else:
            lines.append(call if "(" in name else f"call {call}")
        lines += declarations([each for each in arguments if each.name not in FAILURE_ARGUMENTS])
    yield fence(lines)


def page() -> Iterator[str]:
    modules = parsed_modules()
    meptt = modules["meptt"]
    yield "# Fortran reference"
    yield "This is all that `use meptt` gives. [Fortran](../docs/fortran.md) shows how to use it."
    yield comment(meptt)

    yield "## Procedures"
    for name, procedure in sorted(meptt.pub_procs.items()):
        # Several modules may add to one generic name.
        generics = [each for m in modules.values() for each in m.interfaces if each.name == name]
        yield from described(name, generics or [procedure])

    for name, derived in sorted(meptt.pub_types.items()):
        yield f"## `type({name})`"
        yield comment(derived)
        if components := [each for each in derived.variables if each.permission == "public"]:
            yield fence([f"type :: {name}", *declarations(components), "end type"])
        if derived.constructor:
            yield from described(name, [derived.constructor])
        for binding in sorted(derived.boundprocs, key=lambda each: each.name):
            if binding.permission == "public" and binding.name != "assignment(=)":
                owner = "" if "(" in binding.name else name.removeprefix("meptt_") + "%"
                yield from described(owner + binding.name, [binding], bound=True)

    yield "## Procedures that you supply"
    for name, interface in sorted(meptt.pub_absints.items()):
        yield from described(name, [interface])

    yield "## Constants"
    yield "These have the meanings of the [C constants](../docs/reference.md)."
    yield ", ".join(f"`{constant.name}`" for constant in meptt.pub_vars.values())


if __name__ == "__main__":
    (Path(sys.argv[1]) / "fortran.md").write_text("\n\n".join(filter(None, page())) + "\n")
