"""The default engine on sets that need an exact search."""

import os
import random
from itertools import product
from statistics import geometric_mean, median

from draws import LIKE_FRONTIER, LIKE_HARD, Shape, draw, passes_plain_analysis
from harness import Json, Programs, Timed, load, parameters, run_steadily, tally

SEED = 20261226
TIME_LIMIT = 10.0


def run_peer(programs: Programs, task_set: Json) -> Timed | None:
    # Each peer appends to a log named by a late argument, so it is given the null device there.
    m, n, *values = parameters(task_set)
    padding = [os.devnull] * (2 * int(n) + 6)
    if task_set["scheduler"] == "edf":
        return run_steadily([programs.gedf, m, n, *values, *padding], "", TIME_LIMIT) if programs.gedf else None
    answers = " ".join([m, n, "0", *values, "0", "0"])
    return run_steadily([programs.gfp, *padding], answers, TIME_LIMIT) if programs.gfp else None


def beside_peers(programs: Programs, all_sets: list[Json]) -> None:
    for scheduler in ("dm", "edf"):
        sets = [each for each in all_sets if each["scheduler"] == scheduler]
        pairs = [(programs.check(each, "--time-limit", str(TIME_LIMIT)), run_peer(programs, each)) for each in sets]
        times = [ours.seconds for ours, _ in pairs]
        decided = sum(ours.verdict != "unknown" for ours, _ in pairs)
        print(f"  {scheduler}: {decided} of {len(sets)} decided, {sum(times):.2f} s in all, slowest {max(times):.2f} s")
        both = [(ours, peer) for ours, peer in pairs if peer]
        if not both:
            continue
        if any(not peer.timed_out and "SCHED" not in peer.output for _, peer in both):
            raise SystemExit("a peer ended without a verdict")
        total = sum(peer.seconds for _, peer in both)
        differ = sum(
            not peer.timed_out and ("UNSCHED" in peer.output) != (ours.verdict == "unschedulable") for ours, peer in both
        )
        print(
            f"    peer: {total:.1f} s, {sum(peer.timed_out for _, peer in both)} time-outs, {differ} other verdicts;"
            f" speed-up {geometric_mean(peer.seconds / ours.seconds for ours, peer in both):.0f} (geometric mean),"
            f" {total / sum(times):.0f} (total time)"
        )


def hard(programs: Programs) -> None:
    beside_peers(programs, load("hard"))


def frontier(programs: Programs) -> None:
    tally(programs, load("frontier"), 10)


def draw_hard(programs: Programs, shapes: list[Shape], each_kind: int, rng: random.Random) -> list[Json]:
    """Sets that neither plain response-time analysis, an instant test nor synchronous release decides."""
    quick = ["--time-limit", "0.005", "--without", "backward,beam,local-search,response-bound"]
    sets: list[Json] = []
    for shape, scheduler in product(shapes, ("dm", "edf")):
        wanted = len(sets) + each_kind
        while len(sets) < wanted:
            each = draw(shape, scheduler, rng)
            if passes_plain_analysis(each):
                continue
            if programs.check(each, *quick, steadily=False).result["decided_by"] in ("none", "acbf"):
                sets.append(each)
    return sets


def fresh_hard(programs: Programs) -> None:
    beside_peers(programs, draw_hard(programs, LIKE_HARD, 4, random.Random(SEED)))


def fresh_frontier(programs: Programs) -> None:
    tally(programs, draw_hard(programs, LIKE_FRONTIER, 5, random.Random(SEED + 1)), 10)


def startup(programs: Programs) -> None:
    trivial = {"m": 2, "tasks": [{"wcet": 1, "period": 4}] * 3}
    print(f"  {median(programs.check(trivial).seconds for _ in range(100)) * 1000:.2f} ms as a whole process")


def threads(programs: Programs) -> None:
    """On every hard or drawn set that one thread proves schedulable in 1 to 5 s; the median of three pairs."""
    drawn = programs.generate("--n 8 -u 2.8 --m 4 --t-max 60 --sched dm --count 150")
    drawn += programs.generate("--n 6 -u 2.3 --m 3 --t-max 60 --count 100")
    ratios = []
    for each in load("hard") + drawn:
        first = programs.check(each, "--time-limit", "5")
        if first.verdict == "schedulable" and first.seconds > 1:
            ratios.append(median(programs.check(each).seconds / programs.check(each, threads=2).seconds for _ in range(3)))
    print(f"  {len(ratios)} sets: {geometric_mean(ratios):.2f} times (from {min(ratios):.2f} to {max(ratios):.2f})")


def shortcuts(programs: Programs) -> None:
    """What each part of the backward search is worth, on the schedulable hard sets."""
    sets = [each for each in load("hard") if each["meta"]["verdict"] == "schedulable"]
    baseline = 0.0
    for names in ("", "progress", "carry-in", "past-window", "busy-window", "lookahead", "late-release", "waste",
                  "failure-past", "tree", "avx512", "avx512,avx2"):
        flags = ["--algo", "backward", "--time-limit", "5"] + (["--without", names] if names else [])
        results = [programs.check(each, *flags) for each in sets]
        total = sum(each.seconds for each in results)
        baseline = baseline or total
        stopped = sum(each.verdict == "unknown" for each in results)
        print(f"  without {names or 'nothing'}: {total / baseline:.1f} times the time, {stopped} stopped at 5 s")


def growth(programs: Programs) -> None:
    """40 sets a row, half under DM and half under EDF, at 70% of the processors' capacity, 1 s each."""
    by_tasks = [(n, 2, 50) for n in (4, 8, 16, 32)]
    by_processors = [(2 * m, m, 50) for m in (4, 8, 16)]
    by_periods = [(8, 4, longest) for longest in (200, 1000, 100_000)]
    for n, m, longest in by_tasks + by_processors + by_periods:
        flags = f"--n {n} --m {m} -u {0.7 * m:.1f} --t-min {max(n, longest // 10)} --t-max {max(longest, 5 * n)} --count 20"
        sets = programs.generate(flags + " --sched dm") + programs.generate(flags + " --sched edf --seed 2")
        results = [programs.check(each, "--time-limit", "1") for each in sets]
        times = sorted(each.seconds * 1000 for each in results)
        decided = sum(each.verdict != "unknown" for each in results)
        print(f"  {flags}: {decided} decided, median {times[20]:.1f} ms, upper quartile {times[30]:.1f} ms")
