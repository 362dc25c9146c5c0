"""Clients for the tests: one over ZeroMQ, and one through a server's WebSocket."""

import json
import os
import secrets
import subprocess
import sys
import time
import urllib.request
import uuid
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import psutil
import websocket
from jupyter_client import KernelManager
from jupyter_client.localinterfaces import localhost
from jupyter_client.provisioning.local_provisioner import LocalPortCache

ROOT = Path(__file__).resolve().parents[2]
TIMEOUT = 120
SPIN = "while true { }"


def wait_until(condition, interval=0.01):
    deadline = time.monotonic() + TIMEOUT
    while not (result := condition()):
        assert time.monotonic() < deadline, "timed out"
        time.sleep(interval)
    return result


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def is_idle(message):
    return message["content"].get("execution_state") == "idle"


@dataclass
class Result:
    reply: dict
    messages: list

    def contents(self, kind):
        return [m["content"] for m in self.messages if m["header"]["msg_type"] == kind]

    @property
    def printed(self):
        return "".join(c["text"] for c in self.contents("stream") if c["name"] == "stdout")

    @property
    def error(self):
        assert self.reply["status"] == "error", self.reply
        assert [c["ename"] for c in self.contents("error")] == [self.reply["ename"]]
        return self.reply["ename"]


class Client:
    def __init__(self, channels):
        self.channels = channels
        channels.start_channels()
        channels.wait_for_ready(TIMEOUT)

    def send(self, kind, content, **extra):
        message = self.channels.session.msg(kind, content, **extra)
        self.channels.shell_channel.send(message)
        return message["header"]["msg_id"]

    def next_for(self, request, channel):
        while True:
            message = channel.get_msg(timeout=TIMEOUT)
            if message["parent_header"].get("msg_id") == request:
                return message

    def published(self, request, until=is_idle):
        messages = [self.next_for(request, self.channels.iopub_channel)]
        while not until(messages[-1]):
            assert not is_idle(messages[-1]), messages
            messages.append(self.next_for(request, self.channels.iopub_channel))
        return messages

    def finish(self, request):
        messages = self.published(request)
        return Result(self.next_for(request, self.channels.shell_channel)["content"], messages)

    def ask(self, kind, **content):
        return self.finish(self.send(kind, content)).reply

    def run(self, code, **options):
        return self.finish(self.channels.execute(code, **options))

    def printed(self, code):
        result = self.run(code)
        assert result.reply["status"] == "ok", result.reply
        return result.printed

    def begin(self, code, before=""):
        """Starts a cell, and returns once the statements `before` its code have finished."""
        request = self.channels.execute(f'{before}\nprint("begun")\n{code}')
        self.published(request, until=lambda message: message["msg_type"] == "stream")
        return request


class Kernel(Client):
    def __init__(self, flags=(), env=None, interrupt_mode="message", **options):
        self.manager = KernelManager(**{"kernel_name": "lasker", **options})
        self.manager.kernel_spec.interrupt_mode = interrupt_mode
        self.manager.start_kernel(extra_arguments=list(flags), env={**os.environ, **(env or {})})
        self.process = psutil.Process(self.manager.provisioner.pid)
        super().__init__(self.manager.client())

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.channels.stop_channels()
        self.manager.shutdown_kernel(now=True)

    @property
    def worker(self):
        def alive():
            return [child for child in self.process.children() if not is_gone(child)]

        wait_until(lambda: len(alive()) == 1)
        return alive()[0]


class Server:
    def __init__(self, address, token):
        self.address = address
        self.headers = {"Authorization": f"token {token}"}

    def call(self, path, body=None, method=None):
        data = None if body is None else json.dumps(body).encode()
        url = f"http://{self.address}/api/{path}"
        request = urllib.request.Request(url, data, self.headers, method=method)
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(request, timeout=TIMEOUT) as response:
            return json.loads(response.read() or "null")

    def answers(self):
        try:
            return bool(self.call("kernelspecs"))
        except OSError:
            return False


@contextmanager
def serve(module, flags, folder):
    """Runs a server on loopback. Its flags may hold {port} and {token}."""
    port, token = LocalPortCache.instance().find_available_port(localhost()), secrets.token_hex()
    command = [sys.executable, "-m", module, *(f.format(port=port, token=token) for f in flags)]
    with subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL) as process:
        try:
            server = Server(f"127.0.0.1:{port}", token)
            wait_until(lambda: process.poll() is not None or server.answers())
            assert process.poll() is None, f"{module} did not start"
            yield server
            for kernel in server.call("kernels"):
                server.call(f"kernels/{kernel['id']}", method="DELETE")
        finally:
            process.kill()


class RemoteKernel:
    def __init__(self, server):
        self.id = server.call("kernels", {"name": "lasker"})["id"]
        self.session = uuid.uuid4().hex
        url = f"ws://{server.address}/api/kernels/{self.id}/channels?session_id={self.session}"
        self.socket = websocket.create_connection(
            url, TIMEOUT, header=server.headers, http_no_proxy=["127.0.0.1"]
        )

    def send(self, code):
        header = {
            "msg_id": uuid.uuid4().hex,
            "msg_type": "execute_request",
            "session": self.session,
            "version": "5.5",
        }
        content = {"code": code, "silent": False}
        message = {"header": header, "parent_header": {}, "metadata": {}, "content": content}
        self.socket.send(json.dumps({**message, "channel": "shell"}))
        return header["msg_id"]

    def messages_for(self, request):
        while True:
            message = json.loads(self.socket.recv())
            if message["parent_header"].get("msg_id") == request:
                yield message

    def finish(self, request):
        result = Result({}, [])
        for message in self.messages_for(request):
            if message["channel"] == "shell":
                result.reply = message["content"]
            else:
                result.messages.append(message)
            if result.reply and result.messages and is_idle(result.messages[-1]):
                return result

    def run(self, code):
        return self.finish(self.send(code))
