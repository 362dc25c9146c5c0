"""The Rust notebook runs in real evcxr. It compiles all the crates again, so it runs on request."""

import os
import subprocess

import pytest
from lessons import FOLDER, ROOT, contents, stored
from nbclient import NotebookClient


@pytest.mark.skipif(
    "EVCXR" not in os.environ, reason="EVCXR does not give the path of evcxr_jupyter"
)
def test_results_are_typeset_in_evcxr(monkeypatch):
    monkeypatch.setenv("CONFIG_SITE", str(ROOT / "install/flint.site"))
    subprocess.run([os.environ["EVCXR"], "--install"], check=True, capture_output=True)
    client = NotebookClient(stored("rust/evcxr"), timeout=3600, startup_timeout=900)
    notebook = client.execute(cwd=FOLDER / "rust")
    formulas = contents(notebook, "text/latex")
    assert r"9 y^{4} + 6 x y^{2} + x^{2}" in formulas[0]
    assert r"\cap" in formulas[1] and "embedded" in formulas[1]
    assert r"\pm i x^{1/2}" in formulas[3]
    assert len(contents(notebook, "image/svg+xml")) == 1
    # f(1/3, -1/3) = -1/27 - 1/9 + 1/81
    assert contents(notebook, "text/plain")[-1] == '"-11/81"'
