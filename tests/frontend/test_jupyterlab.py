"""Real JupyterLab in headless Chromium runs notebooks, and shows formulas and figures."""

import json

import nbformat
import pytest
from kernel.clients import serve
from lessons import AWKWARD, browser_page, contents, executed, stored
from nbformat.v4 import new_code_cell, new_notebook

FLAGS = [
    "--no-browser",
    "--allow-root",
    "--expose-app-in-browser",
    "--ip=127.0.0.1",
    "--port={port}",
    "--IdentityProvider.token={token}",
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
    "--LabApp.user_settings_dir=settings",
    "--LabApp.workspaces_dir=workspaces",
]
OUTPUT = ".jp-NotebookPanel:not(.lm-mod-hidden) .jp-OutputArea-output"


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    folder = tmp_path_factory.mktemp("lab")
    settings = folder / "settings/@jupyterlab/notebook-extension/tracker.jupyterlab-settings"
    settings.parent.mkdir(parents=True)
    # By default, cells that are out of sight are not drawn.
    settings.write_text(json.dumps({"windowingMode": "none"}))
    with serve("jupyterlab", FLAGS, folder) as server:
        yield server, folder


def run_all(page, lab, name, notebook):
    server, folder = lab
    notebook.metadata.kernelspec = {"name": "lasker", "display_name": "Lasker"}
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs, cell.execution_count = [], None
    nbformat.write(notebook, folder / f"{name}.ipynb")
    token = server.headers["Authorization"].split()[1]
    page.goto(f"http://{server.address}/lab/workspaces/{name}/tree/{name}.ipynb?token={token}")
    kernel = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
    page.wait_for_function(f"{kernel}?.status == 'idle'")
    page.evaluate("async () => { await jupyterapp.commands.execute('notebook:run-all-cells') }")


def check_outputs(page, expected):
    formulas = len(contents(expected, "text/latex"))
    page.wait_for_function(
        f"document.querySelectorAll('{OUTPUT} mjx-container').length >= {formulas}"
    )
    assert page.locator(f"{OUTPUT} mjx-container").count() == formulas
    widths = page.eval_on_selector_all(f"{OUTPUT} img", "all => all.map(i => i.naturalWidth)")
    assert len(widths) == len(contents(expected, "image/svg+xml"))
    assert all(width > 100 for width in widths)
    # MathJax shows an unknown command in red, and any other fault in an error box.
    faults = (
        'mjx-merror, mjx-mtext[style*="red"], [data-mime-type="application/vnd.jupyter.stderr"]'
    )
    assert page.locator(faults).all_inner_texts() == []
    clipped = "all => all.filter(box => box.scrollWidth > box.clientWidth + 1).length"
    assert page.eval_on_selector_all(OUTPUT, clipped) == 0


def test_the_tour_runs_and_is_typeset(lab):
    expected = executed("tour")
    assert len(contents(expected, "text/latex")) > 8 and len(contents(expected, "image/png")) > 2
    with browser_page() as page:
        run_all(page, lab, "tour", stored("tour"))
        check_outputs(page, expected)


def test_awkward_output_is_typeset(lab):
    expected = executed("awkward")
    with browser_page() as page:
        run_all(page, lab, "awkward", new_notebook(cells=list(map(new_code_cell, AWKWARD))))
        check_outputs(page, expected)
