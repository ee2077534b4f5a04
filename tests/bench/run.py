#!/usr/bin/env python3
"""Measures the figures in docs/performance.md. Programs to compare with are given by their paths."""

import argparse
from collections.abc import Callable

import against_reference
import baseline
import batches
import design
import exact
import limits
import proofs
import real_units
import systems
from harness import ROOT, Programs

Suite = Callable[[Programs], None]
NEEDING_REFERENCE: list[Suite] = [against_reference.large, against_reference.models, batches.batch]
NEEDING_BASELINE: list[Suite] = [baseline.no_slower, baseline.tiny_sets]
OTHERS: list[Suite] = [
    exact.hard,
    exact.frontier,
    exact.fresh_hard,
    exact.fresh_frontier,
    exact.startup,
    exact.threads,
    exact.shortcuts,
    exact.growth,
    real_units.microseconds,
    real_units.published,
    real_units.fresh_microseconds,
    real_units.open_sets,
    real_units.hidden,
    real_units.provable,
    real_units.wider,
    real_units.bracket,
    real_units.many_tasks,
    systems.systems,
    design.assignments,
    design.margins,
    proofs.proofs,
    limits.limits,
]


def main() -> None:
    suites = {suite.__name__.replace("_", "-"): suite for suite in OTHERS + NEEDING_REFERENCE + NEEDING_BASELINE}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suites", nargs="*", help=f"any of {', '.join(suites)}; by default all that can run")
    parser.add_argument("--schedcheck", default=str(ROOT / "build" / "schedcheck"))
    parser.add_argument("--reference", help="the literal automaton")
    parser.add_argument("--baseline", help="another build of schedcheck, such as the last release")
    parser.add_argument("--gfp", help="Burmyakov's test for fixed priority")
    parser.add_argument("--gedf", help="Burmyakov's test for EDF")
    arguments = parser.parse_args()
    if unknown := set(arguments.suites) - set(suites):
        parser.error(f"unknown suites: {', '.join(unknown)}")
    programs = Programs(arguments.schedcheck, arguments.reference, arguments.gfp, arguments.gedf, arguments.baseline)
    possible = OTHERS + (NEEDING_REFERENCE if arguments.reference else []) + (NEEDING_BASELINE if arguments.baseline else [])
    runnable = [name for name, suite in suites.items() if suite in possible]
    for name in arguments.suites or runnable:
        print(name, flush=True)
        suites[name](programs)


if __name__ == "__main__":
    main()
