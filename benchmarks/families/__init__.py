"""Generated graphs. Every module here may add to `FAMILIES`, with `@family("name")`."""

import importlib
import pkgutil

FAMILIES = {}


def family(name):
    """Marks `make(n, rng)`, which returns (about n, rows of u, v and a whole weight)."""

    def register(make):
        FAMILIES[name] = make
        return make

    return register


for _module in pkgutil.iter_modules(__path__):
    importlib.import_module(f"{__name__}.{_module.name}")
