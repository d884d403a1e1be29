"""A program for each fault, under the fault's name.

With `near`, a program misses one of the report's conditions, and so must not reach the fault.
"""

from collections.abc import Callable
from typing import NamedTuple

from .gl import e

CRASH = "crash"
FLAT = e.TEXTURE_2D
ARRAY, CUBE, COLOR0 = e.TEXTURE_2D_ARRAY, e.TEXTURE_CUBE_MAP, e.COLOR_ATTACHMENT0


class Program(NamedTuple):
    run: Callable
    right: object
    wrong: object


PROGRAMS = {}


def program(right, wrong):
    def register(run):
        PROGRAMS[run.__name__.replace("_", "-")] = Program(run, right, wrong)

    return register
