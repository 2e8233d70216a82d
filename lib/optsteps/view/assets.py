"""The player's script and style sheet, for Jupyter and for a page."""

import html
from importlib.resources import files

_PLAYER = ("dom.js", "labels.js", "plot.js", "listing.js", "quiz.js", "player.js")


def _read(*names: str) -> str:
    folder = files("optsteps.view")
    return "\n".join(folder.joinpath(name).read_text("utf-8") for name in names)


def element_script() -> str:
    """A classic script, since a page opened from a file may not load modules."""
    body = _read(*_PLAYER, "element.js")
    return f'(() => {{\n"use strict";\n{body}}})();\n'


def widget_module() -> str:
    """The module that anywidget loads."""
    return _read(*_PLAYER, "widget.js")


def stylesheet() -> str:
    """The player's style sheet."""
    return _read("player.css")


def page(title: str, body: str) -> str:
    """A whole HTML document that holds the player and follows the reader's theme."""
    theme = (
        'if (matchMedia("(prefers-color-scheme: dark)").matches)'
        ' document.documentElement.dataset.theme = "dark";'
    )
    return (
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<link rel="icon" href="data:,">\n<title>{html.escape(title)}</title>\n'
        f"<style>{stylesheet()}\n:root {{ color-scheme: light dark; }}\n"
        "main { max-width: 60rem; margin: auto; font-family: system-ui, sans-serif; }"
        f"</style>\n<main><h1>{html.escape(title)}</h1>\n{body}</main>\n"
        f"<script>{theme}\n{element_script()}</script>\n</html>\n"
    )
