"""The extension module for arrays. Its source is in src/python."""

from typing import Any

version: str

class Report:
    def fields(self) -> dict[str, str | int | float]: ...

def solve(
    request: tuple[Any, ...], arrays: tuple[Any, ...], layout: tuple[Any, ...] | None
) -> tuple[int | None, Report, tuple[int, str, str] | None]: ...
