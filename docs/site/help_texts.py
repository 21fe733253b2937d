"""Writes the site's references for Julia and MATLAB into a folder, from their help texts.

It reads the sources as text, so that the site needs neither Julia nor Octave.
"""

from __future__ import annotations

import re
import sys
import textwrap
from collections import defaultdict
from itertools import takewhile
from pathlib import Path
from typing import Iterator

BINDINGS = Path(__file__).resolve().parents[2] / "bindings"

# A string that begins a line, and the name in the definition that follows it.
DOCSTRING = re.compile(
    r'^(?:"""\n(?P<long>(?:(?!""")[\s\S])*)"""|"(?P<short>[^"\n].*)")\n'
    r"(?P<head>(?:(?:mutable )?struct |abstract type |function |const |module )?"
    r"(?P<name>[\w.!]+).*)",
    re.M,
)
JULIA_LINK = re.compile(r"\[(`[^`]+`)\]\(@ref[^)]*\)")


def julia_texts() -> dict[str, list[str]]:
    """The docstrings of the names that are exported, or that a user is told to qualify."""
    files = sorted((BINDINGS / "julia" / "src").glob("*.jl"))
    sources = {file.stem: file.read_text() for file in files if file.stem != "LibMEPTT"}
    guide = (BINDINGS.parent / "docs" / "julia.md").read_text()
    everything = "\n".join([*sources.values(), guide])
    exported = re.findall(r"[\w!]+", " ".join(re.findall(r"^export (.*)", everything, re.M)))
    qualified = re.findall(r"MEPTT\.([\w!]+)", everything)
    texts = defaultdict(list)
    for stem, source in sources.items():
        for found in DOCSTRING.finditer(source):
            name, text = found["name"], found["long"] or found["short"]
            if stem == "Gallery" and name != stem:
                name = f"Gallery.{name}"
            elif name not in exported and "." not in name:
                if name not in qualified:
                    continue
                name = f"MEPTT.{name}"
            if not text.startswith("    ") and "(" in found["head"]:
                call = re.match(r"(?:function )?(.*?)(?: =(?: .*)?)?$", found["head"])
                text = f"    {call[1] if call else name}\n\n{text}"
            texts[name].append(re.sub(r'\\([\\"$])', r"\1", text))
    if missing := set(exported) - texts.keys():
        sys.exit(f"these exports of the Julia package have no docstring: {sorted(missing)}")
    return texts


def julia_page() -> Iterator[str]:
    yield "# Julia reference"
    yield "These are the package's docstrings. [Julia](../docs/julia.md) shows how to use it."
    texts = julia_texts()
    for name in sorted(texts, key=lambda name: ("." in name, name.lower())):
        yield f"## `{name}`"
        for text in texts[name]:
            yield re.sub(r"^#+ (.*)", r"**\1**\n", JULIA_LINK.sub(r"\1", text), flags=re.M)


def matlab_help(file: Path) -> str:
    """The first comment, as `help` prints it."""
    lines = [line.strip() for line in file.read_text().splitlines()]
    first = next(k for k, line in enumerate(lines) if line.startswith("%"))
    comment = takewhile(lambda line: line.startswith("%"), lines[first:])
    return textwrap.dedent("\n".join(line[1:] for line in comment))


def matlab_page() -> Iterator[str]:
    yield "# MATLAB and Octave reference"
    yield "This is what `help` prints. [MATLAB and Octave](../docs/matlab.md) shows how to start."
    for folder, prefix in ("+meptt", "meptt."), ("multipareig", ""):
        for file in sorted((BINDINGS / "matlab" / folder).glob("[a-z]*.m")):
            yield f"## `{prefix}{file.stem}`\n\n```text\n{matlab_help(file)}\n```"


if __name__ == "__main__":
    for language, page in ("julia", julia_page()), ("matlab", matlab_page()):
        (Path(sys.argv[1]) / f"{language}.md").write_text("\n\n".join(page) + "\n")
