"""Every notebook goes through nbconvert with all its formulas and figures."""

import html
import re
import subprocess

import nbconvert
import pytest
from lessons import LESSONS, contents, executed, stored

NOTEBOOKS = [*LESSONS, "awkward", "rust/evcxr"]
# Letter paper with nbconvert's margins, in points. The page number is in the bottom margin.
RIGHT_MARGIN, BOTTOM_MARGIN = 612 - 72, 792 - 72


def notebook_of(name):
    return stored(name) if name.startswith("rust/") else executed(name)


@pytest.mark.parametrize("name", NOTEBOOKS)
@pytest.mark.parametrize("kind", ["html", "slides"])
def test_pages_hold_every_formula_and_figure(name, kind):
    notebook = notebook_of(name)
    page, _ = nbconvert.export(nbconvert.get_exporter(kind), notebook)
    assert page.count("data:image/svg+xml;base64") >= len(contents(notebook, "image/svg+xml"))
    assert "<img src=x" not in page
    text = html.unescape(page)
    assert all(formula in text for formula in contents(notebook, "text/latex"))


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_markdown_holds_every_formula_and_figure(name):
    notebook = notebook_of(name)
    text, resources = nbconvert.MarkdownExporter().from_notebook_node(notebook)
    links = re.findall(r"!\[svg\]\((.*?)\)", text)
    assert len(links) == len(contents(notebook, "image/svg+xml"))
    assert set(links) <= set(resources["outputs"])
    assert all(formula in text for formula in contents(notebook, "text/latex"))


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_pdf_has_every_figure_and_nothing_in_the_margins(name, tmp_path):
    notebook = notebook_of(name)
    # Further passes of XeLaTeX would only settle the bookmarks.
    exporter = nbconvert.PDFExporter(latex_count=1, bib_command=["true"])
    pdf, _ = exporter.from_notebook_node(notebook)
    source, _ = nbconvert.LatexExporter().from_notebook_node(notebook)
    figures = re.findall(r"\\adjustimage\{.*\}\{.*\.pdf\}", source)
    assert len(figures) == len(contents(notebook, "image/svg+xml"))

    (tmp_path / "lesson.pdf").write_bytes(pdf)
    command = ["pdftotext", "-bbox", tmp_path / "lesson.pdf", "-"]
    boxes = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    words = re.findall(r'xMax="([\d.]+)" yMax="([\d.]+)">(.*)</word>', boxes)
    assert len(words) > 50
    assert [word for right, _, word in words if float(right) > RIGHT_MARGIN + 3] == []
    assert all(word.isdigit() for _, low, word in words if float(low) > BOTTOM_MARGIN + 20)
