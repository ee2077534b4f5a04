"""This build beside another one, such as the last release. Each ratio is this build's time over the other's."""

from statistics import geometric_mean, median

from against_reference import draw_models
from batches import time_batch
from harness import Json, Programs, load

ROUNDS = 3


def compare(programs: Programs, name: str, sets: list[Json], *flags: str) -> None:
    """The two take turns, and each set counts with its median time."""
    ours, theirs = [], []
    for each in sets:
        pairs = [(programs.check(each, *flags), programs.other_build().check(each, *flags)) for _ in range(ROUNDS)]
        own, other = pairs[0]
        counts = ("states_stored", "states_expanded", "depth") if "--algo" in flags else ()
        if own.verdict != other.verdict or any(own.statistic(count) != other.statistic(count) for count in counts):
            raise SystemExit(f"{each['id']}: the two builds differ")
        ours.append(median(own.seconds for own, _ in pairs))
        theirs.append(median(other.seconds for _, other in pairs))
    ratios = [own / other for own, other in zip(ours, theirs)]
    print(
        f"  {name}, {len(sets)} sets: {sum(ours) / sum(theirs):.2f} in total time ({sum(ours):.2f} s),"
        f" {geometric_mean(ratios):.2f} as a geometric mean, at most {max(ratios):.2f}",
        flush=True,
    )


def no_slower(programs: Programs) -> None:
    """It fails if a verdict differs, or a count of `bf` or `acbf`."""
    for scheduler in ("dm", "edf"):
        compare(programs, f"hard, {scheduler}", [each for each in load("hard") if each["scheduler"] == scheduler])
    for algorithm in ("bf", "acbf"):
        compare(programs, f"large, {algorithm}", load("large"), "--algo", algorithm)
    compare(programs, "models, acbf", [each for _, _, sets in draw_models(programs) for each in sets], "--algo", "acbf")


def tiny_sets(programs: Programs) -> None:
    """Where a set takes microseconds, whatever is tried beyond the verdict shows."""
    sets = programs.generate("--protocol paper --t-max 6 --m 2 --count 10000 --seed 2")
    for scheduler in ("edf", "dm", "llf", "np-edf"):
        flags = ("--sched", scheduler, "--threads", "1")
        ratio = median(time_batch(programs, sets, *flags) / time_batch(programs.other_build(), sets, *flags) for _ in range(5))
        print(f"  {scheduler}: {ratio:.2f}", flush=True)
