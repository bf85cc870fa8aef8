"""One module for each method: its keys, its working and its usual slips. A module here is found by its name."""

import importlib
import pkgutil
from functools import cache

from tutor.methods.common.method import Method
from tutor.problem.problem import Catalog


@cache
def method_names() -> tuple[str, ...]:
    return tuple(module.name.replace("_", "-") for module in pkgutil.iter_modules(__path__) if not module.ispkg)


def get_method(name: str) -> Method:
    method: Method = importlib.import_module(f"{__name__}.{name.replace('-', '_')}").METHOD
    return method


CATALOG = Catalog(method_names, lambda name: get_method(name).keys)
