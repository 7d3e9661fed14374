"""Pictures of results. Needs the extra: ``pip install 'faircut[plot]'``.

Each function draws on `ax`, or on a new pyplot figure, and returns the figure.
"""

try:
    import matplotlib  # noqa: F401
except ImportError as error:
    raise ImportError("faircut.plot needs Matplotlib: pip install 'faircut[plot]'") from error

from faircut._plot.clusters import clusters
from faircut._plot.cut import cut
from faircut._plot.hierarchy import hierarchy

__all__ = ["clusters", "cut", "hierarchy"]
