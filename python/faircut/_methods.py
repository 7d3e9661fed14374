"""A row in a problem's table of methods, and the checks of the method's own options."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any

import numpy as np

from faircut._run import check_choice, check_eps, real_number
from faircut._types import Raw


@dataclass(frozen=True)
class Method:
    """`solve` takes the problem's arguments, eps if `approximate`, the options, and the control.

    `options` gives each default, whose type is the option's. A tuple lists the choices of a string,
    with the default first.
    """

    solve: Callable[..., Raw]
    options: Mapping[str, Any] = field(default_factory=dict)
    approximate: bool = False


def choose(
    methods: Mapping[str, Method], name: str, eps: float, options: Mapping[str, Any]
) -> tuple[Callable[..., Raw], list[Any]]:
    """The named method, and the arguments that follow the problem's own."""
    check_choice("method", name, methods)
    check_eps(eps, zero_allowed=True)
    method = methods[name]
    if method.approximate and eps == 0:
        raise ValueError(f"method {name!r} needs eps above 0")
    for key in options.keys() - method.options.keys():
        owners = [repr(other) for other in methods if key in methods[other].options]
        if owners:
            raise ValueError(f"{key} is an option of method {' or '.join(owners)}, not of {name!r}")
        raise TypeError(f"unknown option {key!r}")
    values = [
        checked_option(key, options[key], default)
        if key in options
        else (default[0] if isinstance(default, tuple) else default)
        for key, default in method.options.items()
    ]
    return method.solve, [float(eps), *values] if method.approximate else values


def checked_option(name: str, value: Any, default: Any) -> Any:
    """`value`, as the type of `default`."""
    if isinstance(default, tuple):
        check_choice(name, value, default)
        return value
    if isinstance(default, bool):
        if not isinstance(value, (bool, np.bool_)):
            raise TypeError(f"{name} must be True or False, not {value!r}")
        return bool(value)
    if isinstance(default, int):
        if not isinstance(value, Integral):
            raise TypeError(f"{name} must be a whole number, not {value!r}")
        if abs(int(value)) >= 2**31:
            raise ValueError(f"{name} is out of range: {value}")
        return int(value)
    return real_number(name, value)
