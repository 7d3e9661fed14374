"""A result in brief: lines for people, and facts for programs."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from faircut._cut_tree import CutTree
from faircut._flow import Flow
from faircut._graph import Graph
from faircut._results import Cut, Partition, Result
from faircut._types import Array, Number
from faircut._weights import exact_weights

_SHOWN = 8


@dataclass
class Answer:
    result: Result
    graph: Graph | None
    facts: dict[str, Any]
    lines: list[str]


def summarize(result: Result, g: Graph | None) -> Answer:
    answer = Answer(result, g, {"vertices": None, "edges": None}, [])
    if g is not None:
        answer.facts.update(vertices=g.num_vertices, edges=g.num_edges)
        answer.lines.append(f"graph: {_vertices(g.num_vertices)}, {_count(g.num_edges, 'edge')}")
    if isinstance(result, CutTree):
        _tree(answer, result)
    elif isinstance(result, Flow):
        _cut(answer, result.cut, "maximum flow")
    elif isinstance(result, Cut):
        _cut(answer, result, "fair cut" if "fairness" in vars(result) else "minimum cut")
    elif isinstance(result, Partition):
        _partition(answer, result)
    elif isinstance(result, Mapping):
        _isolating(answer, result)
    else:
        _steiner(answer, result)
    if result.stats["method"] == "fair" and "eps" in result.problem:
        factor = f"1 + {result.problem['eps']:g}"
        answer.lines.append(f"approximate: each cut is within a factor {factor} of the least")
    answer.facts.update(method=result.stats["method"], stats=result.stats)
    answer.lines.append(f"method: {result.stats['method']}")
    return answer


def _tree(answer: Answer, tree: CutTree) -> None:
    values, counts = np.unique(tree.weights, return_counts=True)
    distinct = exact_weights(values, tree.whole).tolist()
    total = _total((w * n for w, n in zip(distinct, counts.tolist(), strict=True)), tree.whole)
    least, most = (distinct[0], distinct[-1]) if distinct else (None, None)
    answer.facts.update(value=total, terminals=len(tree.vertices), min=least, max=most)
    answer.lines.append(f"cut tree: {_vertices(len(tree.vertices))}, weights add up to {total}")
    if distinct:
        answer.lines.append(f"minimum cuts: from {least} to {most}")


def _cut(answer: Answer, cut: Cut, title: str) -> None:
    answer.facts.update(value=cut.value, side_size=len(cut.side))
    answer.lines.append(f"{title}: {cut.value}")
    answer.lines.append(f"side: {_vertices(len(cut.side))}{_some(cut.side)}")
    if "edges" in vars(cut):
        answer.facts["cut_edges"] = len(cut.edges)
        answer.lines.append(f"cut: {_count(len(cut.edges), 'edge')}{_some(cut.edges)}")
    if "fairness" in vars(cut):
        answer.facts["fairness"] = vars(cut)["fairness"]
        answer.lines.append(f"fairness: {vars(cut)['fairness']:.6g}")


def _partition(answer: Answer, partition: Partition) -> None:
    sizes = np.bincount(partition.membership[partition.membership >= 0])
    largest, value = int(sizes.max(initial=0)), vars(partition).get("value")
    answer.facts.update(value=value, parts=len(sizes), largest_part=largest)
    answer.lines.append(
        f"parts: {len(sizes):,}, the largest of {_vertices(largest)}, "
        f"{np.count_nonzero(sizes == 1):,} of one vertex"
    )
    if value is not None:
        answer.facts["cut_edges"] = len(partition.edges)
        answer.lines.append(f"between parts: {value}, on {_count(len(partition.edges), 'edge')}")


def _isolating(answer: Answer, cuts: Mapping[Any, Cut]) -> None:
    values = [cut.value for cut in cuts.values()]
    total = _total(values, all(type(v) is int or v == math.inf for v in values))
    each = [{"terminal": t, "value": c.value, "side_size": len(c.side)} for t, c in cuts.items()]
    answer.facts.update(value=total, cuts=each)
    answer.lines.append(f"isolating cuts: {len(cuts):,}, adding up to {total}")
    for cut in each[:_SHOWN]:
        size = _vertices(cut["side_size"])
        answer.lines.append(f"  {cut['terminal']!r}: {cut['value']}, around {size}")
    if len(each) > _SHOWN:
        answer.lines.append("  ...")


def _steiner(answer: Answer, tree: Any) -> None:
    answer.facts.update(value=tree.value, tree_edges=len(tree.edges))
    answer.lines.append(f"Steiner tree: length {tree.value}")
    answer.lines.append(f"tree: {_count(len(tree.edges), 'edge')}{_some(tree.edges)}")


def _total(values: Iterable[Number], whole: bool) -> Number:
    return sum(values) if whole else math.fsum(values)


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _vertices(number: int) -> str:
    return "1 vertex" if number == 1 else f"{number:,} vertices"


def _some(items: Array) -> str:
    """By `repr`, so that no name can move the terminal's cursor."""
    first = items[: _SHOWN // items.ndim].tolist()
    shown = [repr(tuple(item) if items.ndim == 2 else item) for item in first]
    return f": {', '.join(shown + ['...'] * (len(items) > len(first)))}" if first else ""
