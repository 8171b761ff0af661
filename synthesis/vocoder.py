"""pyworld's compiled module, without its package's `__init__`.

That file only reads the version through `pkg_resources`, which takes as long as the rest of our
start-up and prints a deprecation warning.
"""

from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from types import ModuleType


def _load() -> ModuleType:
    package = find_spec("pyworld")
    spec = package and PathFinder.find_spec("pyworld.pyworld", package.submodule_search_locations)
    if spec is None or spec.loader is None:  # missing, or laid out in another way
        return import_module("pyworld")
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


pyworld = _load()
