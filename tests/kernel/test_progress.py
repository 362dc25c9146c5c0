"""A long cell shows a live line, and the saved notebook has no trace of it."""

import nbformat
import pytest
from clients import SPIN, Kernel
from nbclient import NotebookClient


def saved(messages):
    """The outputs that nbclient would store for these messages."""
    cell = nbformat.v4.new_code_cell()
    client = NotebookClient(nbformat.v4.new_notebook(cells=[cell]), record_timing=False)
    client.reset_execution_trackers()
    client.clear_before_next_output = False
    for message in messages[:-1]:
        client.process_message(message, cell, 0)
    return [output.get("text", output.output_type) for output in cell.outputs]


@pytest.mark.parametrize(
    ("before", "metadata", "outputs"),
    [
        ("", {}, ["error"]),
        ("print(1); show(x)", {"cellId": "c"}, ["1\n", "display_data", "error"]),
    ],
)
def test_the_line_is_updated_and_then_removed(before, metadata, outputs):
    with Kernel() as kernel:
        request = kernel.send("execute_request", {"code": f"{before}\n{SPIN}"}, metadata=metadata)
        live = kernel.published(request, until=lambda m: m["msg_type"] == "update_display_data")
        assert live[-1]["content"]["data"]["text/plain"].endswith("s")
        kernel.manager.interrupt_kernel()
        assert saved(live + kernel.finish(request).messages) == outputs


def test_a_console_never_sees_an_output_twice():
    with Kernel(flags=["--time-limit=1.6"]) as kernel:
        assert kernel.run(f"print(1)\n{SPIN}").printed == "1\n"
