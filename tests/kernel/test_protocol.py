"""The messaging protocol, beyond what the conformance suite covers."""

import socket
import struct
import subprocess
import sys
import time

import psutil
import pytest
import zmq
from clients import SPIN, TIMEOUT, Client, Kernel, is_gone, wait_until
from jupyter_client import BlockingKernelClient
from jupyter_client.session import Session


@pytest.fixture
def kernel():
    with Kernel() as kernel:
        kernel.printed("kept = 42")
        yield kernel
        assert kernel.printed("print(kept)") == "42\n"


@pytest.fixture
def other(kernel):
    channels = BlockingKernelClient(connection_file=kernel.manager.connection_file)
    channels.load_connection_file()
    yield Client(channels)
    channels.stop_channels()


def connect(kernel, kind, port):
    raw = zmq.Context.instance().socket(kind)
    raw.linger, raw.rcvtimeo = 0, TIMEOUT * 1000
    raw.connect(f"tcp://127.0.0.1:{port}")
    return raw


def test_ipc_transport_and_restart(tmp_path):
    with Kernel(transport="ipc", ip=str(tmp_path / "k")) as kernel:
        assert kernel.printed("old = 2; print(old)") == "2\n"
        kernel.manager.restart_kernel()
        kernel.channels.wait_for_ready(TIMEOUT)
        assert kernel.run("old").error == "NameError"


def test_silent_and_unstored_cells(kernel):
    count = kernel.run("1").reply["execution_count"]
    silent = kernel.run("hidden = 3; print(1); x", silent=True)
    assert [m["msg_type"] for m in silent.messages] == ["status", "status"]
    unstored = kernel.run("print(hidden)", store_history=False)
    assert unstored.printed == "3\n"
    assert silent.reply["execution_count"] == unstored.reply["execution_count"] == count
    history = kernel.ask("history_request", hist_access_type="tail", n=1, output=True)["history"]
    assert history == [[1, count, ["1", "1"]]]


@pytest.mark.parametrize(("stop", "status"), [(True, "aborted"), (False, "ok")])
def test_stop_on_error(kernel, other, stop, status):
    failing = kernel.channels.execute(f'print("begun")\n{SPIN}', stop_on_error=stop)
    kernel.published(failing, until=lambda message: message["msg_type"] == "stream")
    queued, foreign = kernel.channels.execute("1"), other.channels.execute("2")
    time.sleep(0.3)
    kernel.manager.interrupt_kernel()
    assert kernel.finish(failing).error == "Interrupted"
    assert kernel.finish(queued).reply["status"] == status
    assert other.finish(foreign).reply["status"] == "ok"


def test_user_expressions(kernel):
    reply = kernel.run("n = 2", user_expressions={"good": "n + kept", "bad": "1/0"}).reply
    assert reply["user_expressions"]["good"]["data"]["text/plain"] == "44"
    assert reply["user_expressions"]["bad"]["status"] == "error"


def test_cursors_count_code_points(kernel):
    code = 'print("😀α", kep)'
    reply = kernel.ask("complete_request", code=code, cursor_pos=len(code) - 1)
    assert reply["matches"] == ["kept"]
    assert code[reply["cursor_start"] : reply["cursor_end"]] == "kep"
    assert kernel.ask("complete_request", code="kep", cursor_pos=99)["matches"] == ["kept"]


def test_there_are_no_comms(kernel):
    assert kernel.ask("comm_info_request")["comms"] == {}
    request = kernel.send("comm_open", {"comm_id": "c", "target_name": "t", "data": {}})
    assert [m["msg_type"] for m in kernel.published(request)] == ["status", "comm_close", "status"]


def test_heartbeat_and_control_answer_while_busy(kernel):
    request = kernel.begin(SPIN)
    with connect(kernel, zmq.REQ, kernel.manager.hb_port) as heart:
        heart.send(b"ping")
        assert heart.recv() == b"ping"
    kernel.channels.control_channel.send(kernel.channels.session.msg("kernel_info_request"))
    assert kernel.channels.get_control_msg(timeout=TIMEOUT)["content"]["protocol_version"] == "5.5"
    kernel.manager.interrupt_kernel()
    assert kernel.finish(request).error == "Interrupted"


def test_shutdown_while_busy_leaves_no_process():
    with Kernel() as kernel:
        kernel.begin(SPIN)
        worker = kernel.worker
        reply = kernel.channels.shutdown(restart=True, reply=True, timeout=TIMEOUT)
        assert reply["content"] == {"status": "ok", "restart": True}
        assert kernel.manager.provisioner.process.wait(TIMEOUT) == 0
        assert is_gone(worker)


def test_the_worker_dies_with_the_supervisor():
    with Kernel() as kernel:
        kernel.begin(SPIN)
        worker = kernel.worker
        kernel.process.kill()
        wait_until(lambda: is_gone(worker))


def test_the_kernel_dies_with_its_parent():
    script = (
        "from jupyter_client.manager import start_new_kernel\n"
        "running = start_new_kernel(kernel_name='lasker')\n"
        "print(flush=True); input()"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as parent:
        parent.stdout.readline()
        family = psutil.Process(parent.pid).children(recursive=True)
        assert len(family) == 2
        parent.kill()
        wait_until(lambda: all(map(is_gone, family)))


def test_unsigned_forged_replayed_and_malformed_messages_are_dropped(kernel):
    session = kernel.channels.session

    def execute(signer, code):
        return signer.serialize(signer.msg("execute_request", {"code": code}))

    def signed(*parts):
        return [b"<IDS|MSG>", session.sign(parts), *parts]

    once = execute(session, "runs = runs + 1")
    header = once[2]
    kernel.printed("runs = 0")
    with connect(kernel, zmq.DEALER, kernel.manager.shell_port) as raw:
        for frames in [
            execute(Session(key=b""), "kept = 0"),
            execute(Session(key=b"another key"), "kept = 0"),
            [*once[:5], b'{"code": "kept = 0"}'],
            once[:4],
            [b""],
            [b"<IDS|MSG>"],
            signed(b"not JSON", b"{}", b"{}", b"{}"),
            signed(b"{}", b"{}", b"{}", b"{}"),
            signed(header, b"{}", b"{}", b"[" * 100_000),
            once,
            once,
            execute(session, "1"),
        ]:
            raw.send_multipart(frames)
        replies = [session.deserialize(raw.recv_multipart()[1:]) for _ in range(2)]
    assert len({reply["parent_header"]["msg_id"] for reply in replies}) == 2
    assert kernel.printed("print(runs)") == "1\n"


def test_unknown_and_ill_typed_requests_are_refused(kernel):
    assert kernel.ask("surprise_request")["status"] == "error"
    assert kernel.ask("execute_request", code=7)["status"] == "error"
    assert kernel.ask("complete_request", code="x", cursor_pos=-1)["status"] == "error"
    assert kernel.ask("history_request", hist_access_type="all")["status"] == "error"


def test_traffic_that_is_not_zeromq_is_disconnected(kernel):
    greeting = b"\xff" + bytes(8) + b"\x7f\x03\x00" + b"NULL".ljust(52, b"\0")
    oversized = greeting + b"\x04\x06\x05READY" + b"\x02" + struct.pack(">Q", 1 << 50)
    for traffic in [b"GET / HTTP/1.1\r\n\r\n".ljust(64), oversized]:
        with socket.create_connection(("127.0.0.1", kernel.manager.shell_port), TIMEOUT) as raw:
            raw.sendall(traffic)
            assert raw.makefile("rb").read().startswith(greeting)


def test_two_clients_share_variables_and_output(kernel, other):
    request = other.channels.execute("shared = kept + 1; print(shared)")
    assert other.finish(request).printed == "43\n"
    assert [m["content"].get("text") for m in kernel.published(request)].count("43\n") == 1
    assert kernel.printed("print(shared)") == "43\n"


def test_large_output_is_whole_although_another_client_never_reads(kernel, other):
    lines = kernel.printed("for i in 1..200000 { print(i) }").split()
    assert lines == [str(i) for i in range(1, 200_001)]
    assert kernel.printed("print(10^5000000)") == "1" + "0" * 5_000_000 + "\n"


def test_many_displays_wait_for_a_client_that_reads_late(kernel):
    request = kernel.channels.execute("for i in 1..15000 { show(i) }")
    kernel.next_for(request, kernel.channels.shell_channel)
    shown = [m["content"]["data"]["text/plain"] for m in kernel.published(request)[2:-1]]
    assert shown == [str(i) for i in range(1, 15_001)]
