"""What NetworkX learns of the backend on every `import networkx`.

It stands outside the package `faircut`, whose import loads NumPy and the extension.
"""

_FLOW = "Undirected graphs, and no keyword arguments for `flow_func`."
_UNWEIGHTED = "Undirected graphs that are not multigraphs."
_FUNCTIONS = {
    "edge_connectivity": _UNWEIGHTED,
    "gomory_hu_tree": "Where several trees are right, it may be another than NetworkX's.",
    "k_edge_components": _UNWEIGHTED,
    "maximum_flow": _FLOW,
    "maximum_flow_value": _FLOW,
    "minimum_cut": _FLOW,
    "minimum_cut_value": _FLOW,
    "minimum_edge_cut": _UNWEIGHTED,
    "steiner_tree": 'Without `method`, a local search shortens the tree. "kou" is not served.',
    "stoer_wagner": "`heap` is ignored.",
}


def backend_info() -> dict[str, object]:
    return {
        "backend_name": "faircut",
        "project": "faircut",
        "package": "faircut",
        "short_summary": "Minimum cuts in undirected graphs, in C++.",
        "functions": {name: {"additional_docs": text} for name, text in _FUNCTIONS.items()},
    }
