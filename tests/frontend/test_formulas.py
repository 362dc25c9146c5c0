"""Every formula parses in KaTeX, fits the page, and keeps strings as text."""

import os
import re
from pathlib import Path
from xml.etree import ElementTree

import pytest
from lessons import FOLDER, LESSONS, MARKUP, browser_page, contents, executed, run_cells, stored

KATEX = Path(os.environ.get("KATEX", "/usr/share/javascript/katex"))
# The text of nbconvert's PDF pages, in ems.
PAGE_WIDTH, PAGE_HEIGHT = 43, 59

MEASURE = """async formulas => {
    const boxes = formulas.map(formula => {
        const box = document.body.appendChild(document.createElement("div"));
        box.style = "width: max-content; white-space: nowrap";
        katex.render(formula, box, {throwOnError: true, strict: "error"});
        return box;
    });
    document.body.offsetWidth;
    await document.fonts.ready;
    const em = parseFloat(getComputedStyle(boxes[0].firstChild).fontSize);
    return boxes.map(box => [box.offsetWidth / em, box.offsetHeight / em]);
}"""


@pytest.fixture(scope="module")
def page(tmp_path_factory):
    blank = tmp_path_factory.mktemp("katex") / "blank.html"
    blank.write_text(
        '<!doctype html><meta charset="utf-8">'
        f'<link rel="stylesheet" href="{(KATEX / "katex.min.css").as_uri()}">'
        f'<script src="{(KATEX / "katex.min.js").as_uri()}"></script><body></body>'
    )
    # Notebooks cannot be run while Playwright holds the event loop.
    for name in [*LESSONS, "awkward"]:
        executed(name)
    with browser_page() as page:
        page.goto(blank.as_uri())
        yield page


def formulas(notebook):
    found = [re.fullmatch(r"\$(.*)\$", source)[1] for source in contents(notebook, "text/latex")]
    prose = [cell.source for cell in notebook.cells if cell.cell_type == "markdown"]
    return found + [formula for text in prose for formula in re.findall(r"\$+([^$]+)\$+", text)]


def check(page, notebook):
    sources = formulas(notebook)
    assert sources
    for source, (width, height) in zip(sources, page.evaluate(MEASURE, sources), strict=True):
        assert width <= PAGE_WIDTH and height <= PAGE_HEIGHT, (width, height, source)


def test_mathml_keeps_strings_as_text():
    notebook = run_cells('display_mode("mathml")', f'["{MARKUP}", x^2/(y + 1)]')
    tree = ElementTree.fromstring(*contents(notebook, "text/html"))
    tags = {element.tag.rpartition("}")[2] for element in tree.iter()}
    assert {"math", "mfrac", "msup"} <= tags and "img" not in tags
    assert "<img src=x" in "".join(tree.itertext()).replace("\xa0", " ")


@pytest.mark.parametrize("name", [*LESSONS, "awkward"])
def test_fresh_formulas_parse_and_fit(page, name):
    check(page, executed(name))


@pytest.mark.parametrize("path", sorted(FOLDER.rglob("[!.]*.ipynb")), ids=lambda path: path.stem)
def test_stored_formulas_parse_and_fit(page, path):
    check(page, stored(path.relative_to(FOLDER).with_suffix("")))


@pytest.mark.parametrize("name", LESSONS)
def test_lessons_are_stored_with_their_outputs(name):
    for kept, fresh in zip(stored(name).cells, executed(name).cells, strict=True):
        assert bool(kept.get("outputs")) == bool(fresh.get("outputs")), kept.source
