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


def bisected_width(programs: Programs, task_set: Json, lower: int, upper: int) -> int:
    """Narrows each end of a known range by bisection, at 2 s a step, to within 4 thousandths."""

    def verdict_at(factor: int) -> str:
        tasks = [{**task, "wcet": -(-task["wcet"] * factor // 1000)} for task in task_set["tasks"]]
        scaled = {"m": task_set["m"], "scheduler": task_set["scheduler"], "tasks": tasks}
        return programs.check(scaled, "--time-limit", "2", "--without", "trim", steadily=False).verdict

    def advance(end: int, limit: int, verdict: str) -> int:
        # Outward from the end first, since most steps then need not run into the time limit.
        step = 4 if limit > end else -4
        while abs(limit - end) > 4:
            probe = end + step if abs(step) < abs(limit - end) else (end + limit) // 2
            end, limit, step = (probe, limit, 2 * step) if verdict_at(probe) == verdict else (end, probe, step)
        return end

    proved = advance(lower, upper + 1, "schedulable")
    return advance(upper + 1, proved, "unschedulable") - 1 - proved


def margins(programs: Programs) -> None:
    """Every second set, 2 s in all, against a bisection that starts from its range and has 2 s for each step."""
    widths: list[tuple[int, int]] = []
    for each in load("open")[::2]:
        margin = programs.check(each, "--time-limit", "2", "--margin", "all", steadily=False).result["margin"]
        widths.append((margin["upper"] - margin["lower"], bisected_width(programs, each, margin["lower"], margin["upper"])))
    excess = sorted((own - bisected) / 10 for own, bisected in widths)
    print(
        f"  {len(widths)} sets: {mean(own for own, _ in widths) / 10:.1f} points wide, and {mean(other for _, other in widths) / 10:.1f}"
        f" by bisection; at most {excess[-1]:.1f} wider, and {sum(each > 2 for each in excess)} by more than 2"
    )
