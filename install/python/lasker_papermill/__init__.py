"""Teaches papermill to pass parameters to Lasker, which reads Python's literals.

Papermill has no entry point for translators, but it imports every engine at start-up.
"""

from papermill.engines import NBClientEngine as Engine
from papermill.translators import PythonTranslator, papermill_translators

__all__ = ["Engine"]

papermill_translators.register("lasker", PythonTranslator)
