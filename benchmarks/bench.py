"""What a suite is given: the graphs that the command line chose, a stopwatch, and a referee."""

import math
import sys
from collections.abc import Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path

from benchmarks import families, graphs, measure

KINDS = ("real", "cores", "families")


@dataclass
class Bench:
    graphs: Path | None = None
    baseline: Path | None = None
    plot: Path | None = None
    kinds: Sequence[str] = KINDS
    only: Sequence[str] = ()
    skip: Sequence[str] = ()
    sizes: Sequence[int] | None = None
    seed: int = 1
    repeats: int = 3
    once_after: float = math.inf
    limit: float = 120
    faults: list[str] = field(default_factory=list)
    _notes: set[str] = field(default_factory=set)

    def real(self, names=None):
        """Yields a `Case` for each file of the folder, or for those of `names` that are there."""
        for name, path in self._files("real"):
            if (names is None or name in names) and self._wanted(name):
                yield from self._read(name, path)

    def cores(self):
        """Yields the core of each file that `graphs.CORES` lists, named "NAME-core"."""
        for name, path in self._files("cores"):
            if name in graphs.CORES and self._wanted(name, f"{name}-core"):
                yield from (graphs.core(c, graphs.CORES[name]) for c in self._read(name, path))

    def families(self, sizes, names=None):
        """Yields each family, or those of `names`, at each size. --sizes overrules `sizes`."""
        for family in (names or families.FAMILIES) if "families" in self.kinds else ():
            for size in self.sizes or sizes:
                if self._wanted(family, f"{family}-{size}"):
                    yield graphs.generate(family, size, self.seed)

    def time(self, solve, prepare=None):
        """The best time of `solve()`, or of `solve(prepare())` without that of `prepare`."""
        return self.best_of(lambda: measure.once(solve, prepare))

    def time_in_child(self, solve, prepare=None):
        """As `time`, in a process that is stopped at the limit. The answer must pickle."""
        with measure.in_child(solve, prepare, self.limit) as attempt:
            return self.best_of(attempt)

    def best_of(self, attempt):
        """The least of the `Timing`s that `attempt()` returns."""
        best = attempt()
        for _ in range(self.repeats - 1):
            if best.stopped or best.seconds >= self.once_after:
                break
            best = min(best, attempt(), key=lambda timing: timing.seconds)
        return best

    def agree(self, case, *timings):
        """Records a fault unless all the answers are equal. Absent and stopped peers have none."""
        answers = [t.answer for t in timings if t is not None and not t.stopped]
        self.expect(all(a == answers[0] for a in answers), f"{case.name}: answers {answers}")

    def expect(self, holds, fault):
        """A fault is printed at the end, and makes the exit status 1."""
        if not holds:
            self.faults.append(fault)

    def note(self, text):
        """Says `text` once, on standard error."""
        if text not in self._notes:
            self._notes.add(text)
            print(f"note: {text}", file=sys.stderr)

    def _wanted(self, *names):
        def matches(patterns):
            return any(fnmatchcase(name, pattern) for name in names for pattern in patterns)

        return (not self.only or matches(self.only)) and not matches(self.skip)

    def _files(self, kind):
        if kind not in self.kinds:
            return []
        if self.graphs is None:
            self.note("real graphs and their cores are skipped: no --graphs")
            return []
        return graphs.files(self.graphs)

    def _read(self, name, path):
        try:
            return [graphs.read(name, path)]
        except (ValueError, OverflowError) as error:
            self.note(f"{path.name} is skipped: {error}")
            return []
