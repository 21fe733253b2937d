"""Sphinx's settings. `.ci/docs` gathers the pages in build/site-source."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PAGES = ROOT / "build" / "site-source"

project = html_title = "libmeptt"
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]
include_patterns = ["index.md", "docs/*.md", "reference/*"]
smartquotes = False

# Markdown as GitHub reads it.
myst_heading_anchors = 4
myst_enable_extensions = ["dollarmath"]
myst_fence_as_directive = ["math"]

html_theme = "furo"
html_show_copyright = html_show_sphinx = html_copy_source = False
html_static_path = ["static", str(PAGES / "static")]
html_extra_path = [str(PAGES / "extra")]
html_css_files = ["katex/katex.min.css", "site.css"]
# KaTeX takes MathJax's place, from the site's own copy.
mathjax_path = "katex/katex.min.js"
html_js_files = ["formulas.js"]

# The Python package is imported for its docstrings, without the compiled library.
sys.path.insert(0, str(ROOT / "bindings" / "python"))
autodoc_mock_imports = ["meptt._library"]
autodoc_typehints = "none"
autodoc_member_order = "bysource"
# These keep an entry with several names, such as "p, q, r", in one piece.
napoleon_use_param = False
napoleon_custom_sections = [("Attributes", "params_style")]
default_role = "py:obj"
toc_object_entries_show_parents = "hide"


def highlight_declarations(app: Any, page: Any) -> None:
    """Those of the C reference are indented, since a fence would be run as a program."""
    if app.env.docname == "docs/reference":
        for block in page.findall(lambda node: node.tagname == "literal_block"):
            block["language"] = "c"


def setup(app: Any) -> None:
    app.connect("doctree-read", highlight_declarations)
