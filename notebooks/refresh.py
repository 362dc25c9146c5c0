#!/usr/bin/env python3
"""Runs notebooks with the installed kernel and stores their outputs.

With no arguments, all the lessons in this folder. Nothing that changes from run to run is stored,
so the diff shows exactly how the output of Lasker has changed.
"""

import sys
from pathlib import Path

import nbformat
from nbclient import NotebookClient


def refresh(path: Path) -> None:
    notebook = nbformat.read(path, as_version=4)
    # The Rust kernel compiles a crate before it answers.
    client = NotebookClient(notebook, record_timing=False, startup_timeout=900)
    client.execute(cwd=path.parent)
    nbformat.write(notebook, path)


if __name__ == "__main__":
    named = [Path(name) for name in sys.argv[1:]]
    for path in named or sorted(Path(__file__).parent.glob("*.ipynb")):
        print(path)
        refresh(path)
