"""All the faults, in one tuple."""

from . import attachment_faults, copy_faults, example_faults, framebuffer_faults, storage_faults, view_faults
from .fault import Fault
from .second import contents, lifetimes, order, pipeline, samples, sizes

FAULTS: tuple[Fault, ...] = tuple(
    value
    for module in (
        *(view_faults, storage_faults, attachment_faults, framebuffer_faults, copy_faults),
        example_faults,
        *(sizes, contents, order, samples, pipeline, lifetimes),
    )
    for value in vars(module).values()
    if isinstance(value, Fault)
)
