from __future__ import annotations

from pathlib import Path

import click

from glconform.cli.spec_options import earlier_suites, fresh_option, overlay_option, specs_option, using_spec
from glconform.generator.enumerating.proving_apis import prove_apis
from glconform.generator.rendering.reuse import Reuse


@click.command("check")
@specs_option
@overlay_option
@fresh_option
def command(specs: Path | None, overlays: tuple[Path, ...], fresh: bool) -> None:
    """Validate the specs, and prove that the cases cover them."""
    with using_spec(specs, overlays, strict=True) as spec:
        proven = prove_apis(spec, lambda _: None, Reuse(spec, earlier_suites(fresh)).findings())
    for name, ((full, quick, met), _, _) in proven.items():
        clauses = [clause for command in spec.apis[name].commands.values() for clause in command.clauses]
        excused = sum(bool(clause.never_alone) for clause in clauses)
        click.echo(f"{name}: {full.cases:,} cases, {quick.cases:,} of them in the quick tier")
        proved, entries, entry_points = len(clauses) - excused, len(quick.entries), len(quick.entry_points)
        click.echo(f"  {proved} clauses fire alone beside a twin that succeeds; {excused} say why not")
        click.echo(f"  both tiers reach {entries} table entries and {entry_points} entry points")
        for obligation, tier, combinations in met:
            click.echo(f"  {tier} tier: all {combinations:,} combinations of {obligation}")
