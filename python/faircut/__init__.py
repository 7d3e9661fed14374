"""Minimum cuts in undirected graphs."""

from faircut._errors import FormatError, VerificationError
from faircut._flow import Flow, max_flow, min_st_cut
from faircut._graph import Graph
from faircut._results import Cut, Partition
from faircut._verify import verify

__version__ = "0.1.0"

__all__ = [
    "Cut",
    "Flow",
    "FormatError",
    "Graph",
    "Partition",
    "VerificationError",
    "max_flow",
    "min_st_cut",
    "verify",
]
