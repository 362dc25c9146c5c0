"""The notebooks under test, and a browser to show them in."""

import os
import shutil
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_notebook
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).resolve().parents[2]
FOLDER = ROOT / "notebooks"
LESSONS = sorted(path.stem for path in FOLDER.glob("*.ipynb"))

# Output that is too wide, too tall, or made of characters that mean something to a renderer.
MARKUP = r"<img src=x onerror=alert(1)> $x$ \\input{a} %#&_^~ }{ </math> *b* `c`"
AWKWARD = [
    "R = QQ[x, y, z]; (x + 2y/3 - z + 1)^7",
    "(x + y + z + 1)^30",
    "show((x + y + z + 1)^12, full=true)",
    "[2^1000, 1/3^300, 7^100000]",
    "(x + y + 1)^6/(x - z + 2)^6",
    "[1/(x + k) for k in 1..40]",
    "[k^2 for k in 1..5000]",
    "matrix([[(x + i*y + j)^3 for j in 1..4] for i in 1..3])",
    "matrix([[i*j for j in 1..40] for i in 1..40])",
    "primary_decomposition(ideal(product([x - k for k in 1..40])))",
    "primary_decomposition(ideal((x + y + z + 1)^5 - x*y, z^2)*ideal(x - 1, y))",
    "explain(groebner(ideal(x^3 - y*z + 1, y^3 - x*z + 2, z^3 - x*y + 3, x*y*z - x - 5)))",
    f'["{MARKUP}", true, infinity]',
    "S = GF(9, a)(t)[alpha, x_1, x_max, speed]; [S, (a*alpha + x_1/t + x_max*speed)^2]",
]


def stored(name):
    return nbformat.read(FOLDER / f"{name}.ipynb", as_version=4)


def run(notebook):
    return NotebookClient(notebook, kernel_name="lasker", timeout=120).execute()


def run_cells(*cells):
    return run(new_notebook(cells=[new_code_cell(cell) for cell in cells]))


@cache
def executed(name):
    """A lesson, or "awkward", with fresh outputs."""
    return run_cells(*AWKWARD) if name == "awkward" else run(stored(name))


def contents(notebook, mime):
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    return [output.data[mime] for output in outputs if mime in output.get("data", {})]


@contextmanager
def browser_page():
    names = [os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    path = next(filter(None, map(shutil.which, names)), None)
    assert path, "these tests need Chromium on PATH, or its path in CHROMIUM"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=["--disable-gpu"])
        page = browser.new_page(viewport={"width": 1200, "height": 900})
        page.set_default_timeout(120_000)
        yield page
        browser.close()
