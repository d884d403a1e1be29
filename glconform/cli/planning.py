"""Works out what a command can run, and refuses to go on when that is nothing."""

from __future__ import annotations

import gc

import click

from glconform.cli.options import warn
from glconform.execution.errors import InputError
from glconform.execution.pool import Pool
from glconform.execution.selection import Plan, Selection, Shard
from glconform.harness.suite import Suite
from glconform.runners.profile import Profile
from glconform.runners.protocol import RunnerError


def shard_of(fraction: int, start: int) -> Shard:
    if start > fraction:
        raise click.UsageError(f"--fraction-start {start} is beyond --fraction {fraction}.")
    return Shard(fraction, start)


def make_plan(suite: Suite, selection: Selection, shard: Shard) -> Plan:
    gc.disable()  # the command makes millions of tuples and no cycles worth the search
    plan = Plan(suite, selection, shard)
    if not plan.matched:
        raise InputError(f"the selection matches no case; {_advice(suite, selection)}")
    for glob in plan.unmatched_globs:
        warn(f"--include {glob} matches no selected case")
    return plan


def _advice(suite: Suite, selection: Selection) -> str:
    if selection.exclude and Plan(suite, selection._replace(exclude=())).matched:
        return "--exclude leaves none"
    if selection.tier != "full" and Plan(suite, selection._replace(tier="full")).matched:
        return "there are some in --tier full"
    if selection.api and Plan(suite, selection._replace(api=None)).matched:
        return f"there are some outside --api {selection.api}"
    widened = [f"{glob}*" for glob in selection.include]
    if widened and Plan(suite, selection._replace(include=widened[:1])).matched:
        return f"a glob must match a whole name, so try '{widened[0]}'"
    return "`glconform list` shows the names"


def open_drivers(pool: Pool, apis: list[str]) -> tuple[dict[str, Profile], dict[str, str]]:
    """The APIs that the runner offers, and the reason for each other. It must offer at least one."""
    found = pool.drivers(apis)
    drivers = {api: driver for api, driver in found.items() if isinstance(driver, Profile)}
    refusals = {api: str(refusal) for api, refusal in found.items() if api not in drivers}
    if refusals and not drivers:
        raise RunnerError("\n".join(dict.fromkeys(refusals.values())))
    for api, refusal in refusals.items():
        warn(f"every {api} case is skipped (--api {api} makes this an error): {refusal}")
    return drivers, {api: f"the runner gives no {api} context" for api in refusals}
