"""The exact proof of a status."""

from __future__ import annotations

import json
import sys
from fractions import Fraction
from functools import cache, cached_property
from typing import Any


class Certificate:
    """Its vectors and signs are those of a Result. What the status does not need is None.

    `json` is the text that `plp verify` checks. The fractions are made from it when they are first read.
    """

    def __init__(self, text: str) -> None:
        self.json = text

    @cached_property
    def objective(self) -> Fraction | None:
        word = self._members["objective"]
        return None if word is None else _fractions([word])[0]

    @cached_property
    def x(self) -> list[Fraction] | None:
        return self._vector("value")

    @cached_property
    def duals(self) -> list[Fraction] | None:
        return self._vector("dual")

    @cached_property
    def ray(self) -> list[Fraction] | None:
        return self._vector("ray")

    @cached_property
    def _members(self) -> Any:
        return json.loads(self.json)

    def _vector(self, name: str) -> list[Fraction] | None:
        words = self._members[name]
        return None if words is None else _fractions(words)


def _fractions(words: list[str]) -> list[Fraction]:
    whole = cache(_whole)
    return [Fraction(whole(top), whole(bottom or "1")) for top, _, bottom in (word.partition("/") for word in words)]


def _whole(digits: str) -> int:
    """Python refuses to convert more than a few thousand digits at once, so a long number is taken in halves."""
    if len(digits) <= getattr(sys.int_info, "str_digits_check_threshold", len(digits)):
        return int(digits)
    if digits[0] == "-":
        return -_whole(digits[1:])
    half = len(digits) // 2
    return _whole(digits[:-half]) * int(10 ** half) + _whole(digits[-half:])
