"""Driver bugs from public reports, planted between a GL program and a driver that lacks them.

Each was written from its report, without sight of the suite's cases. Where a report leaves the symptom
open, the fault's summary says what stands in for it.
"""

from .catalogue import FAULTS
from .fault import SETS, DriverCrash, Fault
from .planted import Planted

__all__ = ["FAULTS", "SETS", "DriverCrash", "Fault", "Planted"]
