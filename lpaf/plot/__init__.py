"""Figures of networks, results and experiments, as HoloViews objects.

A figure shows as the result of a notebook cell, with hover, zoom and a legend that hides a series.
Put figures side by side with ``+``, overlay them with ``*``, and restyle them with ``.opts``.
`lpaf.write` saves one as PDF, SVG or PNG.
"""

from lpaf.plot.alluvial import alluvial
from lpaf.plot.backend import load_backend
from lpaf.plot.distributions import distribution
from lpaf.plot.experiments import experiment, methods
from lpaf.plot.groups import contingency
from lpaf.plot.networks import network
from lpaf.plot.profiles import ncp
from lpaf.plot.runs import codelength, stability
from lpaf.plot.scales import scales

__all__ = [
    "alluvial",
    "codelength",
    "contingency",
    "distribution",
    "experiment",
    "methods",
    "ncp",
    "network",
    "scales",
    "stability",
]

load_backend()
