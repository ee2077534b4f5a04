"""The paper's two algorithms beside a literal implementation of the automaton."""

from collections.abc import Iterator

from harness import Json, Programs, load


def compare(programs: Programs, algorithm: str, sets: list[Json], same_states: bool) -> None:
    ratios = []
    sizes = []
    for each in sets:
        ours = programs.check(each, "--algo", algorithm)
        theirs = programs.run_reference(algorithm, [each])
        verdict, states = theirs.output.split()[:2]
        stored = ours.statistic("states_stored")
        if verdict != ours.verdict or (same_states and int(states) != stored):
            raise SystemExit(f"{each['id']}: the reference gives {theirs.output}")
        ratios.append(theirs.seconds / ours.seconds)
        sizes.append(ours.statistic("peak_memory_bytes") / stored)
    memory = f", {min(sizes):.0f} to {max(sizes):.0f} bytes a state" if algorithm == "bf" else ""
    print(f"  {algorithm}: {min(ratios):.1f} to {max(ratios):.1f} times the reference's speed{memory}")


def large(programs: Programs) -> None:
    for algorithm in ("bf", "acbf"):
        compare(programs, algorithm, load("large"), same_states=True)


def draw_models(programs: Programs) -> Iterator[tuple[str, str, list[Json]]]:
    """For each kind, the first three drawn sets that are schedulable with 20,000 states or more under acbf."""
    kinds = [(name, "implicit") for name in ("llf", "edzl", "np-edf", "np-dm", "np-fp")]
    for scheduler, deadlines in [*kinds, ("edf", "arbitrary"), ("dm", "arbitrary")]:
        flags = f"--n 7 -u 1.5 --m 2 --t-min 9 --t-max 16 --count 400 --sched {scheduler} --deadlines {deadlines}"
        chosen = []
        for each in programs.generate(flags):
            checked = programs.check(each, "--algo", "acbf", "--time-limit", "2")
            if checked.verdict == "schedulable" and checked.statistic("states_stored") >= 20_000:
                chosen.append(each)
            if len(chosen) == 3:
                break
        yield scheduler, deadlines, chosen


def models(programs: Programs) -> None:
    for scheduler, deadlines, chosen in draw_models(programs):
        print(f"  {scheduler}, {deadlines} deadlines, {len(chosen)} sets:", end="")
        compare(programs, "acbf", chosen, same_states=deadlines == "implicit")
