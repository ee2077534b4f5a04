"""Sets with large numbers."""

from collections import Counter

from harness import Json, Programs, load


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
