"""Minimum cuts in undirected graphs."""

from faircut import dynamic, fair, guide, local
from faircut._cut_tree import CutTree
from faircut._errors import FormatError, VerificationError
from faircut._expanders import expander_decomposition
from faircut._fair_cut import FairCut, fair_cut
from faircut._flow import Flow, max_flow, min_st_cut
from faircut._gomory_hu import gomory_hu_tree
from faircut._graph import Graph
from faircut._io.load_tree import load_tree
from faircut._io.read import GraphFile, read, read_file
from faircut._io.write import write
from faircut._isolating import IsolatingCuts, isolating_cuts, multiway_cut
from faircut._min_cut import min_cut
from faircut._results import Cut, Partition
from faircut._steiner import SteinerTree, steiner_tree
from faircut._verify import verify
from faircut._well_connected import well_connected

__version__ = "0.1.0"

__all__ = [
    "Cut",
    "CutTree",
    "FairCut",
    "Flow",
    "FormatError",
    "Graph",
    "GraphFile",
    "IsolatingCuts",
    "Partition",
    "SteinerTree",
    "VerificationError",
    "dynamic",
    "expander_decomposition",
    "fair",
    "fair_cut",
    "gomory_hu_tree",
    "guide",
    "isolating_cuts",
    "load_tree",
    "local",
    "max_flow",
    "min_cut",
    "min_st_cut",
    "multiway_cut",
    "read",
    "read_file",
    "steiner_tree",
    "verify",
    "well_connected",
    "write",
]
