"""Scripts, the prompt, the kernelspec, and the Jupyter programs that run in a terminal."""

import json
import os
import subprocess
import sys

import nbformat
import pexpect
import pytest
from clients import ROOT, SPIN, TIMEOUT, Kernel


@pytest.fixture
def run(lasker):
    def run(*arguments, stdin="", env=None):
        environment = {**os.environ, **(env or {})}
        options = {"capture_output": True, "text": True, "timeout": TIMEOUT}
        return subprocess.run([lasker, *arguments], input=stdin, env=environment, **options)

    return run


def terminal(*command):
    environment = {**os.environ, "TERM": "xterm", "PROMPT_TOOLKIT_NO_CPR": "1"}
    options = {"encoding": "utf-8", "timeout": TIMEOUT, "env": environment}
    return pexpect.spawn(command[0], list(command[1:]), **options)


def test_eval_and_standard_input(run):
    assert run("eval", "-x + 3x").stdout == "2*x\n"
    assert run("run", "-", stdin="print(6*7)\n").stdout == "42\n"
    assert "install" in run("--help").stdout


def test_errors_go_to_standard_error_with_status_1(run, tmp_path):
    script = tmp_path / "broken.lsk"
    script.write_text("print(1)\nradicl(ideal(x))\nprint(2)\n")
    result = run("run", script)
    assert (result.returncode, result.stdout) == (1, "1\n")
    assert "broken.lsk" in result.stderr and "radical" in result.stderr
    missing = run("run", tmp_path / "missing.lsk")
    assert missing.returncode == 1 and "missing.lsk" in missing.stderr


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_scripts_are_read_as_they_were_saved(run, tmp_path, encoding, line_end):
    script = tmp_path / "saved.lsk"
    script.write_bytes(line_end.join(["# Gröbner", "", "\tprint(x^2)"]).encode(encoding))
    assert run("run", script).stdout == "x^2\n"


def test_output_is_flushed_after_each_statement(lasker):
    with subprocess.Popen([lasker, "eval", f"print(1)\n{SPIN}"], stdout=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"1\n"
        process.kill()


@pytest.mark.parametrize(
    ("arguments", "name"),
    [
        (["--time-limit=0.2", SPIN], "TimeLimit"),
        (["time_limit(0.2); factor(x^200003 + x + 1)"], "TimeLimit"),
        (["--memory-limit=60M", "[2^(10^8) + i for i in 1..1000];"], "MemoryLimit"),
    ],
)
def test_limits_hold_for_scripts(run, arguments, name):
    result = run("eval", *arguments)
    assert result.returncode == 1 and name in result.stderr


@pytest.mark.parametrize(
    ("flags", "variable", "data"),
    [
        (["--user"], "JUPYTER_DATA_DIR", "."),
        (["--sys-prefix"], "VIRTUAL_ENV", "share/jupyter"),
        (["--prefix={}"], "UNRELATED", "share/jupyter"),
    ],
)
def test_install_and_uninstall_need_no_python(run, lasker, tmp_path, flags, variable, data):
    flags = [flag.format(tmp_path) for flag in flags]
    env = {variable: str(tmp_path), "PATH": ""}
    folder = tmp_path / data / "kernels/lasker"
    assert run("install", *flags, env=env).returncode == 0
    assert json.loads((folder / "kernel.json").read_text())["argv"][0] == lasker
    assert (folder / "logo-64x64.png").read_bytes().startswith(b"\x89PNG")
    assert run("uninstall", *flags, env=env).returncode == 0
    assert not folder.exists()
    assert run("uninstall", *flags, env=env).returncode == 1


def test_installed_limits_beat_the_environment(run):
    assert run("install", "--name=limited", "--time-limit=0.5", "--threads=1").returncode == 0
    with Kernel(kernel_name="limited", env={"LASKER_TIME_LIMIT": "1000"}) as kernel:
        assert "0.5 s" in kernel.run(f"kept = 1\n{SPIN}").reply["evalue"]
        assert kernel.printed("print(kept)") == "1\n"
    assert run("uninstall", "--name=limited").returncode == 0


def test_the_prompt_completes_continues_survives_and_remembers(lasker):
    with terminal(lasker) as prompt:
        for keys, expected in [
            ("remembered = [6,\r7]\r", "7]"),
            ("product(rememb\t)\r", "42"),
            (f"{SPIN}\r", "Working"),
            ("\x03", "Interrupted"),
            ("sum(remembered) * 1001\r", "13013"),
        ]:
            if keys != "\x03":
                prompt.expect_exact("\x1b[?2004h")
            prompt.send(keys)
            prompt.expect_exact(expected)
        prompt.expect_exact("lasker> ")
        prompt.sendeof()
        prompt.expect(pexpect.EOF)
    assert prompt.exitstatus == 0
    with terminal(lasker) as prompt:
        prompt.expect_exact("lasker> ")
        prompt.send("\x1b[A")
        prompt.expect_exact("sum(remembered) * 1001")


def test_jupyter_console():
    with terminal(sys.executable, "-m", "jupyter_console", "--kernel=lasker") as console:
        console.expect_exact("In [")
        console.send("(x + 1)^2\r")
        console.expect_exact("x^2 + 2*x + 1")


@pytest.mark.parametrize("with_wheel", [False, True])
def test_papermill_passes_parameters(tmp_path, with_wheel):
    cells = [
        nbformat.v4.new_code_cell("n = 1", metadata={"tags": ["parameters"]}),
        nbformat.v4.new_code_cell("print(x^n, title, exact, step, primes)"),
    ]
    spec = {"name": "lasker", "language": "lasker", "display_name": "Lasker"}
    source, target = tmp_path / "in.ipynb", tmp_path / "out.ipynb"
    nbformat.write(nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": spec}), source)
    parameters = {"n": 3, "title": 'Gröbner "α"', "exact": True, "step": 0.25, "primes": [2, 3]}
    plug_in = "import lasker_papermill; " if with_wheel else ""
    command = [sys.executable, "-c", f"{plug_in}from papermill.cli import papermill; papermill()"]
    command += [source, target, "-y", json.dumps(parameters)]
    command += [] if with_wheel else ["--language", "python"]
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "install/python")}
    subprocess.run(command, check=True, timeout=TIMEOUT, env=environment)
    printed = nbformat.read(target, 4).cells[-1].outputs[0].text
    assert printed == 'x^3 Gröbner "α" true 1/4 [2, 3]\n'
