"""The second blind set. It measures the sweeps only while their authors have not read it."""

from functools import partial

from ..fault import fault

second = partial(fault, set_name="second")
