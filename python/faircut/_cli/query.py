"""`faircut query`: answers from a saved tree."""

import argparse

from faircut._cli.inputs import Names, read_graph, read_pairs
from faircut._cli.summary import Answer, summarize
from faircut._cut_tree import CutTree
from faircut._io.load_tree import load_tree
from faircut._io.text_forms import csv_rows
from faircut._labels import label_array
from faircut._results import Result
from faircut._weights import exact_weights


def answer(args: argparse.Namespace) -> Answer:
    between = args.source is not None or args.sink is not None
    questions = sum([between, args.pairs is not None, args.components is not None, args.min_cut])
    if questions > 1:
        raise ValueError("ask one of --source with --sink, --pairs, --components and --min-cut")
    if args.pairs is not None and (args.output is not None or args.plot is not None):
        raise ValueError("--pairs prints its answers, and takes no -o or --plot")
    if questions and args.plot is not None and args.graph is None:
        raise ValueError("this picture needs the graph: pass it with --graph")
    g = None if args.graph is None else read_graph(args, args.graph).graph
    tree = load_tree(args.file, g)
    if args.pairs is not None:
        return _values(args, tree)
    result: Result = tree
    if between:
        names = Names(args, tree._labels)
        source, sink = names.labels(args.source or []), names.labels(args.sink or [])
        if len(source) != 1 or len(sink) != 1:
            raise ValueError("a tree answers for one --source and one --sink")
        result = tree.cut(source[0], sink[0])
    elif args.components is not None:
        result = tree.components(args.components)
    elif args.min_cut:
        result = tree.min_cut()
    found = summarize(result, g)
    found.facts["vertices"] = len(tree.graph_vertices)
    return found


def _values(args: argparse.Namespace, tree: CutTree) -> Answer:
    us, vs = map(label_array, read_pairs(args, args.pairs, tree._labels))
    values = exact_weights(tree.values(us, vs), tree.whole)
    text = "".join(csv_rows({"source": us, "target": vs, "value": values}))
    return Answer(tree, None, {"sources": us, "targets": vs, "values": values}, [text.rstrip("\n")])
