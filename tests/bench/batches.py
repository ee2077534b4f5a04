"""Whole experiments."""

import json
import subprocess
import tempfile
import time
from itertools import product
from pathlib import Path
from statistics import median

from harness import Json, Programs, load, run


def time_batch(programs: Programs, sets: list[Json], *flags: str) -> float:
    timed = run([programs.schedcheck, "batch", *flags], "".join(json.dumps(each) + "\n" for each in sets))
    if sum(json.loads(line)["verdict"].endswith("schedulable") for line in timed.output.splitlines()) != len(sets):
        raise SystemExit("the batch did not decide every set")
    return timed.seconds


def peak_kibibytes(command: list[str]) -> int:
    """Read from /proc while it runs, because the system's own count includes the parent's memory."""
    peak = 0
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        while process.poll() is None:
            for line in Path(f"/proc/{process.pid}/status").read_text().splitlines():
                peak = int(line.split()[1]) if line.startswith("VmHWM") else peak
            time.sleep(0.01)
    return peak


def batch(programs: Programs) -> None:
    sets = programs.generate("--protocol paper --t-max 6 --m 2 --count 5000 --seed 1")
    reference = programs.run_reference("bf", sets).seconds
    for algorithm, threads in product(("bf", "auto"), ("2", "1")):
        seconds = median(time_batch(programs, sets, "--algo", algorithm, "--threads", threads) for _ in range(5))
        print(f"  {algorithm}, {threads} threads: {seconds:.2f} s, {reference / seconds:.1f} times the reference's {reference:.1f} s")
    slow = load("large") * 4
    one, two = (time_batch(programs, slow, "--algo", "bf", "--threads", count) for count in ("1", "2"))
    print(f"  two threads on {len(slow)} slow sets: {one / two:.2f} times")
    with tempfile.NamedTemporaryFile() as file:
        for count in (100_000, 1_000_000):
            with open(file.name, "w") as output:
                flags = f"generate --n 4 -u 1.2 --m 2 --t-max 12 --t-min 4 --count {count}".split()
                subprocess.run([programs.schedcheck, *flags], stdout=output, check=True)
            peak = peak_kibibytes([programs.schedcheck, "batch", file.name, "--quiet"])
            print(f"  {count:,} sets: peak {peak / 1024:.1f} MiB")
