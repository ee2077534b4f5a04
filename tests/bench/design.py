"""Margins and assignments on sets in microseconds that are close to the boundary."""

import random
from statistics import mean

from draws import draw
from harness import Json, Programs, load

SEED = 20261222


def assignments(programs: Programs) -> None:
    """2 s a set."""
    sets = load("open")
    unlabelled: list[Json] = [{**each, "meta": {}} for each in sets]
    by_priority = [each for each in unlabelled if each["scheduler"] == "dm"]
    for name, chosen, flags in (
        ("partitions", unlabelled, ["--assign", "cpus"]),
        ("orders", by_priority, ["--sched", "fp", "--assign", "priorities"]),
    ):
        results = [programs.check(each, "--time-limit", "2", *flags) for each in chosen]
        found = [each.seconds for each in results if each.verdict == "schedulable"]
        print(f"  {name}: {len(found)} of {len(results)} proved, the slowest in {max(found):.3f} s", flush=True)
    rng = random.Random(SEED)
    for scheduler in ("edf", "dm"):
        large = [draw((32, 400, 10_000, 100_000), scheduler, rng, 0.9) for _ in range(10)]
        for each in large:
            each["tasks"] = [{"wcet": task["wcet"], "period": task["period"]} for task in each["tasks"]]
        results = [programs.check(each, "--time-limit", "5", "--assign", "cpus") for each in large]
        found = [each.seconds for each in results if each.verdict == "schedulable"]
        print(f"  400 tasks on 32 at 90%, {scheduler}: {len(found)} of 10, the slowest in {max(found, default=0):.3f} s")


def margins(programs: Programs) -> None:
    """Every second set, 2 s each. A point is a hundredth of every wcet."""
    results = [programs.check(each, "--time-limit", "2", "--margin", "all", steadily=False) for each in load("open")[::2]]
    widths = [(each.result["margin"]["upper"] - each.result["margin"]["lower"]) / 10 for each in results]
    print(f"  {len(widths)} sets: {mean(widths):.1f} points wide on average, and at most {max(widths):.1f}")
