"""main.py EPURE: times Epure beside OpenSees, checks that they agree, and prints the ratios."""

import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import peer
from editor import Editor
from models import Frame, truss

SMALL, LARGE, HUGE = Frame(30, 33), Frame(100, 100), Frame(316, 316)
MODES = 5
# Epure must solve the frame to find that this fails.
FAILING_CHECK = "check Ry(n0_0) < -1e9"
# A line that each edit rewrites, from the kind that keeps the most work to the one that keeps none.
EDITS: dict[str, Callable[[int], str]] = {
    "a load": lambda step: f"load n1_1 fx={step + 1}",
    "a stiffness": lambda step: f"spring n1_1 kx={step + 1}",
    "a member": lambda step: f"bar n1_1-n2_{2 + step % 2} EA=1e5",
}
# The machine's speed drifts, so the two programs take turns.
TURNS = 8


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float


@dataclass(frozen=True)
class Epure:
    binary: Path
    model: Path

    def time(self, text: str, *command: str, runs: int = 15) -> Run:
        """The quickest of several whole processes, by default of `epure check`."""
        self.model.write_text(text, encoding="utf-8")
        arguments = [str(self.binary), *(command or ["check"]), str(self.model)]
        return min((run(arguments) for _ in range(runs)), key=seconds)

    def race(self, frame: Frame, modes: int = 0) -> tuple[Run, peer.Answer]:
        """The quickest runs of both programs, once they are seen to agree."""
        text = frame.text(*(f"show omega({mode + 1})" for mode in range(modes)))
        answers, runs = [peer.fastest(frame, modes)], []
        self.require(text, [answers[0].sway, *answers[0].omegas])
        for _ in range(TURNS):
            runs.append(self.time(text, runs=4))
            answers.append(peer.solve(frame, answers[0].system, modes))
        return min(runs, key=seconds), min(answers, key=seconds)

    def require(self, text: str, expected: list[float]) -> None:
        self.model.write_text(text, encoding="utf-8")
        output = subprocess.check_output([self.binary, "solve", "--json", self.model])
        found = [query["value"] for query in json.loads(output)["queries"]]
        if not all(math.isclose(a, b, rel_tol=1e-7) for a, b in zip(found, expected, strict=True)):
            raise SystemExit(f"Epure found {found}, but OpenSees {expected}")


def seconds(timed: Run | peer.Answer) -> float:
    return timed.seconds


def run(arguments: list[str]) -> Run:
    quiet = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    started = time.perf_counter()
    process = os.posix_spawn(arguments[0], arguments, os.environ, file_actions=quiet)
    _, status, usage = os.wait4(process, 0)
    elapsed = time.perf_counter() - started
    # `fix --diff` leaves the model's errors in place, and says so.
    if os.waitstatus_to_exitcode(status) != int("--diff" in arguments):
        raise SystemExit(f"{' '.join(arguments)} failed")
    return Run(elapsed, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def row(work: str, own: float, against: str, other: float, ratio: str) -> None:
    print(f"| {work} | {own * 1e3:.1f} | {against} | {other * 1e3:.1f} | {ratio} |", flush=True)


def beside_peer(work: str, own: float, answer: peer.Answer) -> None:
    faster = f"{answer.seconds / own:.1f}× faster"
    row(work, own, f"OpenSees, {answer.system}", answer.seconds, faster)


def beside_own(work: str, own: Run, against: str, other: Run) -> None:
    row(work, own.seconds, against, other.seconds, f"{own.seconds / other.seconds:.1f}× the time")


def time_edits(epure: Epure, line: Callable[[int], str], system: str) -> tuple[float, peer.Answer]:
    """The median edit and the peer's median solve, in turn, each after a pause as in fast typing."""
    editor = Editor(epure.binary, SMALL.text(FAILING_CHECK))
    edits, answers = [], []
    for step in range(101):
        time.sleep(0.05)
        edits.append(editor.edit(line(step), "check-failed"))
        time.sleep(0.05)
        answers.append(peer.solve(SMALL, system, 0))
    editor.close()
    return statistics.median(edits), sorted(answers, key=seconds)[len(answers) // 2]


def memory_over_edits(epure: Epure) -> list[float]:
    """The server's megabytes after every 2,000 of 20,000 edits."""
    editor = Editor(epure.binary, Frame(10, 10).text(FAILING_CHECK))
    sizes = []
    for step in range(1, 20_001):
        editor.edit(EDITS["a member"](step), "check-failed")
        if step % 2_000 == 0:
            sizes.append(editor.megabytes())
    editor.close()
    return sizes


def compare(epure: Epure) -> None:
    print("| work | Epure, ms | beside | ms | ratio |\n|---|--:|---|--:|---|")
    large, answer = epure.race(LARGE)
    beside_peer("100×100: `epure check`", large.seconds, answer)
    os.environ["RAYON_NUM_THREADS"] = "1"
    beside_peer("the same on one core", epure.time(LARGE.text()).seconds, answer)
    del os.environ["RAYON_NUM_THREADS"]

    small, answer = epure.race(SMALL)
    beside_peer("30×33: `epure check`", small.seconds, answer)
    for kind, line in EDITS.items():
        medians = time_edits(epure, line, answer.system)
        beside_peer(f"30×33: from an edit of {kind} to all diagnostics", *medians)

    vibrating, answer = epure.race(SMALL, MODES)
    beside_peer("30×33: solve and five frequencies", vibrating.seconds, answer)

    for work, text, against, other in [
        ("30×33, inextensible", SMALL.text(extensible=False), "30×33", small),
        ("100×100, inextensible", LARGE.text(extensible=False), "100×100", large),
        ("truss of 20,001 bars", truss(5000), "100×100", large),
        ("30×33: first critical load", SMALL.text("show critical()"), "30×33", small),
    ]:
        beside_own(work, epure.time(text), against, other)
    repaired = epure.time(truss(5000, gap=True), "fix", "--diff")
    beside_own("the truss less a diagonal: `epure fix --diff`", repaired, "100×100", large)
    huge = epure.time(HUGE.text())
    beside_own("316×316", huge, "100×100", large)

    sizes = ", ".join(f"{size:.0f}" for size in memory_over_edits(epure))
    print(f"\n316×316 peaks at {huge.megabytes:.0f} MB.")
    print(f"On 10×10, after every 2,000 edits, the server holds {sizes} MB.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        compare(Epure(Path(sys.argv[1]).resolve(), Path(folder) / "model.epure"))
