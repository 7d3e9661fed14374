"""Small graph files, written apart from the package's own writers."""

import io
from xml.sax.saxutils import quoteattr

import faircut as fc


def read(data, name=None, **options):
    """`fc.read_file` of text or bytes, as a file with this name."""
    file = io.BytesIO(data.encode() if isinstance(data, str) else data)
    file.name = name
    return fc.read_file(file, **options)


def rows(g):
    g = getattr(g, "graph", g)
    return [(u, v, w) for (u, v), w in zip(g.edges.tolist(), g.weights.tolist(), strict=True)]


def unordered(edges):
    return sorted((*sorted((u, v)), w) for u, v, w in edges)


def _lines(template, edges):
    return "".join(template.format(*edge) + "\n" for edge in edges)


def _both_ways(edges):
    return edges + [(v, u, w) for u, v, w in edges]


def _metis(n, edges):
    arcs = _both_ways(edges)
    lists = (" ".join(f"{v} {w}" for u, v, w in arcs if u == at) for at in range(1, n + 1))
    return f"{n} {len(edges)} 001\n" + "".join(line + "\n" for line in lists)


def _graphml(n, edges):
    nodes = "".join(f"<node id={quoteattr(str(v))}/>\n" for v in range(1, n + 1))
    links = _lines('<edge source="{}" target="{}"><data key="d0">{}</data></edge>', edges)
    key = '<key id="d0" for="edge" attr.name="weight" attr.type="double"/>'
    return f'<graphml>{key}\n<graph edgedefault="undirected">\n{nodes}{links}</graph></graphml>\n'


# For the vertices 1 to n and rows (u, v, w) with u < v. The key starts with the format's name.
WRITERS = {
    "edgelist": lambda n, e: "# a comment\n" + _lines("{} {} {}", e),
    "edgelist-csv": lambda n, e: "Weight,Source,Target\n" + _lines("{2},{0},{1}", e),
    "edgelist-both-ways": lambda n, e: _lines("{}\t{}\t{}", _both_ways(e)),
    "metis": _metis,
    "dimacs": lambda n, e: (
        f"c roads\np sp {n} {2 * len(e)}\n" + _lines("a {} {} {}", _both_ways(e))
    ),
    "mtx": lambda n, e: (
        f"%%MatrixMarket matrix coordinate real symmetric\n{n} {n} {len(e)}\n"
        + _lines("{1} {0} {2}", e)
    ),
    "stp": lambda n, e: (
        f"SECTION Graph\nNodes {n}\nEdges {len(e)}\n" + _lines("E {} {} {}", e) + "END\n\nEOF\n"
    ),
    "gml": lambda n, e: (
        "graph [\n"
        + "".join(f"  node [ id {v} ]\n" for v in range(1, n + 1))
        + _lines("  edge [ source {} target {} weight {} ]", e)
        + "]\n"
    ),
    "graphml": _graphml,
    "pajek": lambda n, e: f"*Vertices {n}\n*Edges\n" + _lines("{} {} {}", e),
}
