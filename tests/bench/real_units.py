"""Sets with large numbers."""

import random
from collections import Counter
from itertools import product
from statistics import mean

from draws import IN_MICROSECONDS, draw
from harness import Json, Programs, load, tally

SEED = 20261225


def in_nanoseconds(task_set: Json) -> Json:
    return {**task_set, "tasks": [{key: value * 1000 for key, value in task.items()} for task in task_set["tasks"]]}


def microseconds(programs: Programs) -> None:
    sets = load("microseconds")
    coarse = [programs.check(each, "--time-limit", "2") for each in sets]
    fine = [programs.check(in_nanoseconds(each), "--time-limit", "2") for each in sets]
    for name, results in (("microseconds", coarse), ("nanoseconds", fine)):
        for kind in ("planted", "drawn"):
            verdicts = Counter(each.verdict for each in results if each.result["meta"]["kind"] == kind)
            print(f"  {name}, {kind}: {dict(verdicts)}")
    both = [(a.seconds, b.seconds) for a, b in zip(coarse, fine) if "unknown" not in (a.verdict, b.verdict)]
    print(
        f"  nanoseconds cost {sum(each.seconds for each in fine) / sum(each.seconds for each in coarse):.2f} times as much;"
        f" {sum(b for _, b in both) / sum(a for a, _ in both):.2f} on the sets decided in both"
    )


def published(programs: Programs) -> None:
    results = [programs.check(each, "--time-limit", "1") for each in load("published")]
    decided = sum(each.verdict != "unknown" for each in results)
    print(f"  {decided} of {len(results)} right, slowest {max(each.seconds for each in results) * 1000:.1f} ms")


def fresh_microseconds(programs: Programs) -> None:
    rng = random.Random(SEED)
    tally(programs, [draw(shape, scheduler, rng) for shape, scheduler, _ in product(IN_MICROSECONDS, ("dm", "edf"), range(20))], 2)


def open_sets(programs: Programs) -> None:
    tally(programs, load("open"), 2)


def hidden(programs: Programs) -> None:
    tally(programs, load("hidden"), 2)


def provable(programs: Programs) -> None:
    tally(programs, load("provable"), 1)


def wider(programs: Programs) -> None:
    tally(programs, load("wider"), 1)


def edge_factor(programs: Programs, task_set: Json, verdict: str, without: str) -> float:
    """To within 0.01, the factor on every wcet that is nearest to 1 from the verdict's side, at 0.2 s a step."""
    low, high = (0.72, 1.36) if verdict == "schedulable" else (0.84, 1.48)
    while high - low > 0.011:
        factor = (low + high) / 2
        tasks = [{**task, "wcet": max(1, round(task["wcet"] * factor))} for task in task_set["tasks"]]
        scaled = {"m": task_set["m"], "scheduler": task_set["scheduler"], "tasks": tasks}
        shown = programs.check(scaled, "--time-limit", "0.2", "--without", without, steadily=False).verdict == verdict
        low, high = (factor, high) if shown == (verdict == "schedulable") else (low, factor)
    return low if verdict == "schedulable" else high


def bracket(programs: Programs) -> None:
    for scheduler in ("dm", "edf"):
        sets = [each for each in load("open") if each["scheduler"] == scheduler]
        proved = mean(edge_factor(programs, each, "schedulable", "synchronous,local-search,backward,coarse-copies") for each in sets)
        missed = mean(edge_factor(programs, each, "unschedulable", "response-bound,trim") for each in sets)
        print(f"  {scheduler}: proved up to {proved:.3f}, a miss from {missed:.3f}", flush=True)


def many_tasks(programs: Programs) -> None:
    """Four sets a row, in microseconds at 60% load, 5 s each."""
    rng = random.Random(SEED + 1)
    for (m, n), scheduler in product(((8, 100), (16, 200), (32, 400)), ("dm", "edf")):
        print(f"  {n} tasks on {m}, {scheduler}:", end="")
        tally(programs, [draw((m, n, 10_000, 100_000), scheduler, rng, 0.6) for _ in range(4)], 5)
