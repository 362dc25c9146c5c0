"""Jupyter's own conformance suite, against the installed kernel."""

import jupyter_kernel_test


class TestConformance(jupyter_kernel_test.KernelTests):
    kernel_name = language_name = "lasker"
    file_extension = ".lsk"
    code_hello_world = 'print("hello, world")'
    code_stderr = "normalize(ideal(x^2));"
    completion_samples = [{"text": "primary_decompos", "matches": {"primary_decomposition"}}]
    complete_code_samples = ["1", "f = x^2 + y", "for i in 1..3 { print(i) }"]
    incomplete_code_samples = ["ideal(x,", "x +", "def f(a) {"]
    invalid_code_samples = ["x + )", "1 = = 2"]
    code_generate_error = "1/0"
    code_execute_result = [
        {"code": "6*7", "result": "42"},
        {"code": "(x + 1)^2", "result": "x^2 + 2*x + 1"},
        {"code": "x/2", "mime": "text/latex"},
    ]
    code_display_data = [{"code": "show(x^2)", "mime": "text/latex"}]
    code_history_pattern = "6*7"
    supported_history_operations = ("tail", "range", "search")
    code_inspect_sample = "radical"
    # The language has no pager and no call that clears the output.
    test_pager = test_clear_output = None


class TestWelcome(jupyter_kernel_test.IopubWelcomeTests):
    kernel_name = "lasker"
    support_iopub_welcome = True
