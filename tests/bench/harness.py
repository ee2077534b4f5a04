"""Runs programs and times them as whole processes."""

import json
import subprocess
import threading
import time
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

Json = dict[str, Any]
ROOT = Path(__file__).resolve().parents[2]


@dataclass(order=True)
class Timed:
    seconds: float
    output: str
    timed_out: bool = False


@dataclass
class Checked:
    seconds: float
    result: Json

    @property
    def verdict(self) -> str:
        return str(self.result["verdict"])

    def statistic(self, name: str) -> int:
        return int(self.result["statistics"][name])


def run(command: list[str], text: str = "", limit: float = 3600) -> Timed:
    start = time.perf_counter()
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    ) as process:
        # A timer, because waiting with a time-out polls, and that would blur short runs.
        timer = threading.Timer(limit, process.kill)
        timer.start()
        output, _ = process.communicate(text)
        seconds = time.perf_counter() - start
        timer.cancel()
    return Timed(min(seconds, limit), output, seconds >= limit)


def run_steadily(command: list[str], text: str = "", limit: float = 3600) -> Timed:
    """The median of five runs if they are short, and otherwise one run."""
    runs = [run(command, text, limit)]
    if runs[0].seconds < 0.2:
        runs += [run(command, text, limit) for _ in range(4)]
    return sorted(runs)[len(runs) // 2]


def load(name: str) -> list[Json]:
    return [json.loads(line) for line in (ROOT / "tests" / "data" / f"{name}.jsonl").read_text().splitlines()]


def parameters(task_set: Json) -> list[str]:
    """m, n, and C D T for each task, as the other programs take them; under DM, in priority order."""
    tasks: list[tuple[int, int, int]]
    tasks = [(task["wcet"], task.get("deadline", task["period"]), task["period"]) for task in task_set["tasks"]]
    if task_set.get("scheduler") == "dm":
        tasks.sort(key=lambda task: task[1])
    return [str(value) for value in (task_set["m"], len(tasks), *(value for task in tasks for value in task))]


@dataclass
class Programs:
    schedcheck: str
    reference: str | None
    gfp: str | None
    gedf: str | None
    baseline: str | None

    def check(self, task_set: Json, *flags: str, threads: int = 1, steadily: bool = True) -> Checked:
        """Fails if the verdict contradicts the set's label."""
        command = [self.schedcheck, "-", "--format", "json", "--quiet", "--threads", str(threads), *flags]
        timed = (run_steadily if steadily else run)(command, json.dumps(task_set))
        checked = Checked(timed.seconds, json.loads(timed.output))
        label = task_set.get("meta", {}).get("verdict")
        if label and checked.verdict not in (label, "unknown"):
            raise SystemExit(f"{task_set['id']} is labelled {label}, but the verdict is {checked.verdict}")
        return checked

    def other_build(self) -> "Programs":
        if self.baseline is None:
            raise SystemExit("this suite needs --baseline")
        return replace(self, schedcheck=self.baseline)

    def generate(self, flags: str) -> list[Json]:
        return [json.loads(line) for line in run([self.schedcheck, "generate", *flags.split()]).output.splitlines()]

    def run_reference(self, algorithm: str, sets: list[Json]) -> Timed:
        if self.reference is None:
            raise SystemExit("this suite needs --reference")
        lines = []
        for each in sets:
            scheduler = each.get("scheduler", "edf")
            execution = "wcet" if scheduler in ("edf", "dm", "rm", "fp") else "any"
            lines.append(" ".join([algorithm, scheduler, execution, *parameters(each)]) + "\n")
        return run_steadily([self.reference, "100000000"], "".join(lines))


def tally(programs: Programs, sets: list[Json], limit: float) -> None:
    results = [programs.check(each, "--time-limit", str(limit)) for each in sets]
    verdicts = dict(sorted(Counter(each.verdict for each in results).items()))
    slowest = max((each.seconds for each in results if each.verdict != "unknown"), default=0)
    peak = max(each.statistic("peak_memory_bytes") for each in results)
    print(f"  {verdicts} of {len(sets)}; slowest decided {slowest:.3f} s; peak {peak / 2**20:.0f} MiB", flush=True)
