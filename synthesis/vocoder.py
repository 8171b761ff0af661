"""pyworld's compiled module, without its package's `__init__`.

That file only reads the version through `pkg_resources`, which setuptools no longer has, and
which takes as long as the rest of our start-up.
"""

from importlib import import_module
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec
from types import ModuleType

from resources.errors import YiyangError


class _Unloadable(ModuleType):
    """Takes pyworld's place, so that only the work that calls it is refused."""

    def __getattr__(self, name: str) -> object:
        if not name.startswith("_"):
            require_pyworld()
        raise AttributeError(name)


def _load() -> ModuleType:
    package = find_spec("pyworld")
    spec = package and PathFinder.find_spec("pyworld.pyworld", package.submodule_search_locations)
    if spec is None or spec.loader is None:  # missing, or laid out in another way
        return import_module("pyworld")
    module = module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def require_pyworld() -> None:
    if load_failure:
        raise YiyangError("needs_pyworld", cause=load_failure)


load_failure = ""
try:
    pyworld = _load()
except (ImportError, OSError, ValueError) as error:  # ValueError: it was built for another numpy
    pyworld, load_failure = _Unloadable("pyworld"), " ".join(str(error).split()) or repr(error)
