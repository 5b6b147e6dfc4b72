"""Turns keyword arguments into the command line of `unshade correct`."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from typing import Any, Union

from ._errors import UsageError

FilePath = Union[str, "os.PathLike[str]"]


def is_path(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def command_line(inputs: Any, output: FilePath, settings: Mapping[str, Any]) -> list[str]:
    """A setting's name is its flag's, with underscores for dashes. None leaves it out."""
    flags = {name.replace("_", "-"): it for name, it in settings.items() if it is not None}
    if flags.get("dry-run"):
        raise UsageError("dry_run gives no result to return; use unshade correct --dry-run")
    several = isinstance(inputs, Iterable) and not is_path(inputs)
    paths = [*inputs, output] if several else [inputs, output]
    for path in paths:
        if not is_path(path):
            raise UsageError(
                f"a {type(path).__name__} is no path; give images in memory to unshade.correct"
            )
    words = [f"--{name}={_text(name, value)}" for name, value in flags.items()]
    return ["correct", *words, "--", *map(os.fsdecode, paths)]


def _text(name: str, value: Any) -> str:
    if is_path(value):
        return os.fsdecode(value)
    if len(getattr(value, "shape", ())) > 1:
        raise UsageError(f"the setting {name} cannot be an image in memory; give a path")
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Iterable):
        return ",".join(_text(name, item) for item in value)
    return str(value).lower() if isinstance(value, bool) else str(value)
