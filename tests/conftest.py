"""Gives every test a private Jupyter, with the kernel installed from the binary under test."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def lasker():
    """The path of the binary under test."""
    return str(Path(os.environ.get("LASKER", ROOT / "target/release/lasker")).resolve())


@pytest.fixture(scope="session", autouse=True)
def installed_kernel(lasker, tmp_path_factory):
    home = tmp_path_factory.mktemp("jupyter")
    with pytest.MonkeyPatch.context() as patch:
        for name in ("DATA", "CONFIG", "RUNTIME"):
            patch.setenv(f"JUPYTER_{name}_DIR", str(home / name.lower()))
        patch.setenv("JUPYTER_PATH", str(home / "data"))
        patch.setenv("XDG_STATE_HOME", str(home / "state"))
        patch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
        for name in ("TIME_LIMIT", "MEMORY_LIMIT", "STACK_SIZE"):
            patch.delenv(f"LASKER_{name}", raising=False)
        subprocess.run([lasker, "install"], check=True, capture_output=True)
        yield
