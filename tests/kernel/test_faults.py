"""Whatever stops a cell, it gets an error that says why, and earlier variables survive."""

import signal
import sys
import time
from contextlib import contextmanager

import psutil
import pytest
from clients import SPIN, Kernel, is_gone, wait_until

EARLIER = """
S = GF(7)[a, b]
g = a^7 - b
R = QQ[x, y, z]
kept = ideal(x^2 - 1/3, y*z)
def twice(n) { return 2*n }
"""
READ_BACK = "print(generators(kept), twice(21), 8*g, x in kept)"
EXPECTED = "[x^2 - 1/3, y*z] 42 a^7 - b false\n"

# One call to FLINT that takes hours.
INSIDE_FLINT = "factor(x^200003 + x + 1)"
GLUTTON = "hoard = [2^(10^8) + i for i in 1..1000]"
DENSE = "[sum([(i*j + k)^k * V[j]^2 * V[(i + j*k) % 12] for j in 0..11 for k in 1..3]) - i"
SYSTEM = f"T = QQ[v1..v12]; V = [{', '.join(f'v{i}' for i in range(1, 13))}]\n"
SYSTEM += f"J = ideal({DENSE} for i in 1..11]); use(R);"

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="needs prlimit")


@contextmanager
def surviving(**options):
    with Kernel(**options) as kernel:
        kernel.printed(EARLIER)
        yield kernel
        assert kernel.printed(READ_BACK) == EXPECTED


def assert_rests(kernel):
    kernel.printed("1;")
    worker = kernel.worker
    before = sum(worker.cpu_times()[:2])
    time.sleep(0.3)
    assert sum(worker.cpu_times()[:2]) - before < 0.05


@pytest.mark.parametrize("mode", ["message", "signal"])
@pytest.mark.parametrize("code", [SPIN, INSIDE_FLINT])
def test_interrupt_keeps_the_finished_statements_of_the_same_cell(code, mode):
    with surviving(interrupt_mode=mode) as kernel:
        request = kernel.begin(f"same_cell = {code}" if code != SPIN else code, "same_cell = 5")
        time.sleep(0.2)
        kernel.manager.interrupt_kernel()
        assert kernel.finish(request).error == "Interrupted"
        assert_rests(kernel)
        assert kernel.printed("print(same_cell)") == "5\n"


@pytest.mark.parametrize(
    "call", ["groebner(J)", "primary_decomposition(J)", "radical(J)", "normalize(J)"]
)
def test_interrupt_stops_every_thread_of_an_algorithm(call):
    with surviving() as kernel:
        request = kernel.begin(call, before=SYSTEM)
        time.sleep(0.5)
        kernel.manager.interrupt_kernel()
        assert kernel.finish(request).error == "Interrupted"
        assert_rests(kernel)


def test_interrupt_stops_endless_output():
    with surviving() as kernel:
        request = kernel.begin("while true { print(x^2) }")
        time.sleep(0.3)
        kernel.manager.interrupt_kernel()
        assert kernel.finish(request).error == "Interrupted"


def test_interrupt_replaces_a_frozen_worker():
    with surviving() as kernel:
        request = kernel.begin(SPIN)
        frozen = kernel.worker
        frozen.suspend()
        kernel.manager.interrupt_kernel()
        assert kernel.finish(request).error == "Interrupted"
        wait_until(lambda: is_gone(frozen))


def test_interrupt_while_idle_is_harmless():
    with surviving(interrupt_mode="signal") as kernel:
        kernel.manager.interrupt_kernel()
        time.sleep(0.1)
        assert kernel.printed("print(sum([i for i in 1..200000]))") == "20000100000\n"


@pytest.mark.parametrize(
    ("number", "name"),
    [(signal.SIGKILL, "Killed"), (signal.SIGABRT, "Aborted"), (signal.SIGTERM, "Crashed")],
)
def test_death_of_the_worker_is_reported(number, name):
    with surviving() as kernel:
        for _ in range(3):
            request = kernel.begin(SPIN)
            kernel.worker.send_signal(number)
            assert kernel.finish(request).error == name


def test_death_of_an_idle_worker_goes_unnoticed():
    with surviving() as kernel:
        kernel.worker.kill()


def test_panic():
    with surviving(env={"LASKER_TEST_PANIC_ON": "1 + 1"}) as kernel:
        result = kernel.run("1 + 1")
        assert result.error == "InternalError"
        assert "panicked at" in result.reply["evalue"]


def test_stack_overflow():
    with surviving(flags=["--stack-size=64K"]) as kernel:
        assert kernel.run("print(" + "[" * 900 + "]" * 900 + ")").error == "StackOverflow"


@linux_only
@pytest.mark.parametrize(
    ("code", "library"), [(GLUTTON, "GNU MP"), ("factor(x^(10^9) + x + 1)", "FLINT")]
)
def test_abort_in_a_library(code, library):
    with surviving() as kernel:
        worker = kernel.worker
        worker.rlimit(psutil.RLIMIT_AS, (worker.memory_info().vms,) * 2)
        result = kernel.run(code)
        assert result.error == "MemoryLimit"
        assert library in result.reply["evalue"].replace("Flint", "FLINT")


@pytest.mark.parametrize(
    "options", [{"flags": ["--memory-limit=100M"]}, {"env": {"LASKER_MEMORY_LIMIT": "100M"}}]
)
def test_memory_limit(options):
    with surviving(**options) as kernel:
        result = kernel.run(GLUTTON)
        assert result.error == "MemoryLimit"
        assert "100M" in result.reply["evalue"]


@pytest.mark.parametrize("code", [SPIN, INSIDE_FLINT])
def test_time_limit_of_the_user_outlives_the_worker(code):
    with surviving() as kernel:
        kernel.printed("time_limit(0.3);")
        assert kernel.run(code).error == "TimeLimit"
        assert kernel.run(code).error == "TimeLimit"


@pytest.mark.parametrize(
    "options", [{"flags": ["--time-limit=1"]}, {"env": {"LASKER_TIME_LIMIT": "1"}}]
)
def test_time_limit_of_the_administrator_cannot_be_lifted(options):
    with surviving(**options) as kernel:
        assert kernel.run(f"time_limit(1000)\n{INSIDE_FLINT}").error == "TimeLimit"


def test_thread_limit():
    def threads(limit):
        with surviving(flags=[f"--threads={limit}"]) as kernel:
            request = kernel.begin("groebner(J)", before=SYSTEM)
            time.sleep(0.3)
            count = kernel.worker.num_threads()
            kernel.manager.interrupt_kernel()
            assert kernel.finish(request).error == "Interrupted"
        return count

    assert threads(5) - threads(1) == 4


def test_absurd_input_is_refused_without_losing_the_worker():
    with surviving() as kernel:
        worker = kernel.worker
        for code in [
            "(" * 100_000,
            "def again(n) { return again(n + 1) }\nagain(0)",
            "2^(10^12)",
            "(x + y + z + 1)^100000",
            "(x^(2^30))^(2^30)",
        ]:
            assert kernel.run(code).error not in ("InternalError", "StackOverflow")
        assert kernel.worker == worker
