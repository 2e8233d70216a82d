"""The book's pages, and how the tests build them."""

import os
import subprocess
import sys
from pathlib import Path

import yaml

ROOT = Path(__file__).resolve().parents[1]

_toc = yaml.safe_load((ROOT / "_toc.yml").read_text(encoding="utf-8"))
PAGES = [_toc["root"], *(c["file"] for p in _toc["parts"] for c in p["chapters"])]
FRONT_PAGE = PAGES[0]
CHAPTERS = [page for page in PAGES if page.startswith("notebooks/")]


def build(
    output: Path, repository: str = "", root: Path = ROOT, *flags: str
) -> subprocess.CompletedProcess[str]:
    """Build a book in `output`/_build, with warnings as errors."""
    command = [Path(sys.executable).with_name("jupyter-book"), "build", root, *flags]
    return subprocess.run(
        [*command, "--warningiserror", "--keep-going", "--path-output", output],
        env=os.environ | {"BOOK_REPOSITORY_URL": repository},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
