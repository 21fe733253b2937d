#!/usr/bin/env python3
"""Writes reference.md from the C headers. With --check, only compares."""

from __future__ import annotations

import re
import sys
import textwrap
from pathlib import Path
from typing import Iterator

DOCS = Path(__file__).resolve().parent
HEADERS = DOCS.parent / "include" / "meptt"
ORDER = ["status", "problem", "options", "solve", "result", "scan", "ode", "gallery", "tt"]
OPENING = """# C reference

Every declaration of `<meptt/meptt.h>`, with its comment. A comment beside an array gives its shape.
[The page on C](api.md) shows how they work together. `docs/reference.py` writes this page from the headers."""

# A comment that begins a line, or the lines up to the semicolon that ends a declaration.
PIECE = re.compile(r"^/\*(.*?)\*/|^(\w(?:/\*.*?\*/|[^;])*;(?: +/\*.*?\*/)?)", re.M | re.S)


def prose(comment: str) -> Iterator[str]:
    for paragraph in re.sub(r"^ \*", "", comment, flags=re.M).split("\n\n"):
        parts = " ".join(paragraph.split()).split("`")
        parts[::2] = [re.sub(r"[*<\[]|(?<!\w)_|(?<=\W)_", r"\\\g<0>", part) for part in parts[::2]]
        yield textwrap.fill("`".join(parts), 110, break_on_hyphens=False)


def declaration(text: str) -> str:
    if text.startswith("MEPTT_API"):
        line = " ".join(text.split()[1:])
        # A parameter stays on one line with its shape.
        line = re.sub(r" (?=[^/]*\*/)|(?<!,) ", "\0", line)
        text = textwrap.fill(line, 100, subsequent_indent="    ").replace("\0", " ")
    return textwrap.indent(text, "    ")


def section(name: str) -> Iterator[str]:
    yield f"## {name}.h"
    text = re.sub(r'^(#.*|extern "C" \{|\})$', "", (HEADERS / f"{name}.h").read_text(), flags=re.M)
    code: list[str] = []
    for comment, statement in [*PIECE.findall(text), ("", "")]:
        if statement:
            code.append(declaration(statement))
            continue
        if code:
            yield "\n".join(code)
            code = []
        if comment:
            yield from prose(comment)


def main() -> None:
    others = sorted({header.stem for header in HEADERS.glob("*.h")} - {"meptt", *ORDER})
    names = ORDER + others
    contents = " · ".join(f"[{name}.h](#{name}h)" for name in names)
    text = "\n\n".join([OPENING, contents, *(part for name in names for part in section(name))])
    page = DOCS / "reference.md"
    if sys.argv[1:] != ["--check"]:
        page.write_text(text + "\n")
    elif page.read_text() != text + "\n":
        sys.exit("docs/reference.md differs from the headers; run docs/reference.py")


if __name__ == "__main__":
    main()
