"""Real servers on loopback: a class under Jupyter Server, and Jupyter Kernel Gateway."""

from concurrent.futures import ThreadPoolExecutor

import nbformat
from clients import ROOT, SPIN, RemoteKernel, serve

CLASS_SIZE = 30
SERVER = [
    "--ip=127.0.0.1",
    "--port={port}",
    "--ServerApp.port_retries=0",
    "--IdentityProvider.token={token}",
    "--allow-root",
    "--ServerApp.jpserver_extensions=jupyterlab=False",
    "--log-level=WARN",
]
GATEWAY = [
    "--KernelGatewayApp.ip=127.0.0.1",
    "--KernelGatewayApp.port={port}",
    "--KernelGatewayApp.port_retries=0",
    "--KernelGatewayApp.auth_token={token}",
    "--JupyterWebsocketPersonality.list_kernels=True",
    "--log-level=WARN",
]


def test_a_class_runs_the_tour_at_once(tmp_path):
    tour = nbformat.read(ROOT / "notebooks/tour.ipynb", 4)
    cells = [cell for cell in tour.cells if cell.cell_type == "code"]
    cells = [cell for cell in cells if "raises-exception" not in cell.metadata.get("tags", [])]
    assert cells

    def attend(kernel):
        return {kernel.run(cell.source).reply["status"] for cell in cells}

    with serve("jupyter_server", SERVER, tmp_path) as server:
        kernels = [RemoteKernel(server) for _ in range(CLASS_SIZE)]
        with ThreadPoolExecutor(CLASS_SIZE) as pool:
            assert list(pool.map(attend, kernels)) == [{"ok"}] * CLASS_SIZE


def test_a_server_uses_a_kernel_behind_the_gateway(tmp_path):
    with serve("kernel_gateway", GATEWAY, tmp_path) as gateway:
        remote = [
            f"--gateway-url=http://{gateway.address}",
            f"--GatewayClient.auth_token={gateway.headers['Authorization'].split()[1]}",
        ]
        with serve("jupyter_server", SERVER + remote, tmp_path) as server:
            kernel = RemoteKernel(server)
            assert gateway.call(f"kernels/{kernel.id}")["name"] == "lasker"
            request = kernel.send(f'kept = radical(ideal(x^2)); print("begun")\n{SPIN}')
            next(m for m in kernel.messages_for(request) if m["header"]["msg_type"] == "stream")
            server.call(f"kernels/{kernel.id}/interrupt", {})
            assert kernel.finish(request).error == "Interrupted"
            assert kernel.run("print(generators(kept))").printed == "[x]\n"
