"""Measures start-up, latency, memory and interrupts, beside ipykernel.

Run it after install/setup or `lasker install`: .venv/bin/python tests/kernel/measure.py
"""

import socket
import statistics
import time

from clients import SPIN, Kernel, wait_until
from jupyter_client import KernelManager

KERNELS = ["lasker", "python3"]


def timed(action) -> float:
    start = time.perf_counter()
    action()
    return 1000 * (time.perf_counter() - start)


def megabytes(kernel: Kernel, kind: str = "rss") -> float:
    family = [kernel.process, *kernel.process.children()]
    return sum(getattr(process.memory_full_info(), kind) for process in family) / 2**20


def start_up(name: str) -> float:
    """From launch to the reply to a first cell.

    ZeroMQ would retry a refused connection only after 100 ms, so we wait for the port ourselves.
    """
    manager = KernelManager(kernel_name=name)
    assert manager.kernel_spec

    def listens() -> bool:
        with socket.socket() as probe:
            return probe.connect_ex((manager.ip, manager.shell_port)) == 0

    def launch() -> None:
        manager.start_kernel()
        wait_until(listens, interval=0.001)
        with manager.connect_shell() as shell:
            manager.session.send(shell, "execute_request", {"code": "1+1", "silent": False})
            shell.recv_multipart()

    elapsed = timed(launch)
    manager.shutdown_kernel(now=True)
    return elapsed


def interrupt(kernel: Kernel, code: str) -> float:
    request = kernel.begin(code)
    time.sleep(0.3)

    def stop() -> None:
        kernel.manager.interrupt_kernel()
        kernel.published(request, until=lambda message: message["msg_type"] == "error")

    return timed(stop)


def compare(name: str) -> None:
    print(f"{name}: start-up {statistics.median(start_up(name) for _ in range(7)):.0f} ms")
    with Kernel(kernel_name=name) as kernel:
        cell = statistics.median(timed(lambda: kernel.run("1+1")) for _ in range(300))
        print(f"{name}: trivial cell {cell:.2f} ms, the client's own time included")
        print(f"{name}: idle {megabytes(kernel):.1f} MB, {megabytes(kernel, 'uss'):.1f} unshared")


def stress() -> None:
    with Kernel() as kernel:
        for code in [SPIN, "factor(x^200003 + x + 1)"]:
            delay = statistics.median(interrupt(kernel, code) for _ in range(5))
            print(f"interrupt of {code}: {delay:.0f} ms")
        for cell in range(1, 10_001):
            kernel.printed(f"f = (x + y + {cell})^5; groebner(ideal(f, x*y - 1));")
            if cell in (100, 1000, 10_000):
                print(f"after {cell} cells: {megabytes(kernel):.1f} MB")
    for terms in (100_000, 1_000_000):
        monomials = (f"x^{i % 100}*y^{i // 100 % 100}*z^{i // 10_000}" for i in range(terms))
        code = "f = " + " + ".join(f"{i + 1}*{m}" for i, m in enumerate(monomials))
        with Kernel() as kernel:
            elapsed = timed(lambda kernel=kernel, code=code: kernel.printed(code))
            print(f"pasting {terms} terms: {elapsed:.0f} ms, {megabytes(kernel):.0f} MB")


if __name__ == "__main__":
    for name in KERNELS:
        compare(name)
    stress()
