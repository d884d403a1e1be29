"""glconform explain"""

from __future__ import annotations

import click

from glconform.cli import options
from glconform.cli.one_case import record_case
from glconform.harness.suite import Suite
from glconform.recording.explanation import rule_lines, rules_in, step_lines
from glconform.reports.terminal import show
from glconform.reports.text import printable


@click.command("explain")
@click.argument("name")
@options.runner_option
@options.runner_options_option
@options.expect_renderer_option
@options.suite_option
def command(
    name: str, runner: str, runner_options: dict[str, str], expect_renderer: str | None, suite: Suite
) -> None:
    """Show the calls of the case NAME, what is expected, and the rules that say so.

    Where a case depends on limits or extensions, they are the runner's.
    """
    gl, steps, limits = record_case(suite, name, runner, runner_options, expect_renderer)
    sweep = suite.sweep_of(name)
    assert sweep
    offers = ", ".join(
        [gl.capabilities.version_text, *(f"GL_{limit} {value}" for limit, value in limits.items())]
    )
    lines = [name, f"  {sweep.summary}", f"  {sweep.file}", "", f"On {gl.capabilities.renderer} ({offers}):"]
    lines += [
        f"  GL_{limit} may be unknown to this runner; for real values, name a live one with --runner"
        for limit, value in limits.items()
        if not value and gl.driver.is_model
    ]
    lines += [f"  {line}" for line in step_lines(steps, gl.spelling)]
    own_rule = sweep.rules[:1] * (not sweep.rules[0].endswith(".valid"))
    lines += [
        "",
        "Rules:",
        *(
            f"  {line}"
            for line in rule_lines(suite, sweep.api, [*rules_in(steps), *own_rule], gl.capabilities)
        ),
    ]
    show(map(printable, lines))
