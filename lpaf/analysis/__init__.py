"""What a researcher asks of a result. Each figure of the Inspect page is one call here.

Networks and partitions are as in `lpaf.metrics`. Communities are numbered in the order of a list
of sets, or else of the sorted labels; for a `Result`, these are its own numbers.
"""

from lpaf.analysis.chance import saving_by_chance
from lpaf.analysis.communities import communities, flows_between, summary
from lpaf.analysis.groups import compare
from lpaf.analysis.matching import match
from lpaf.analysis.ncp import pooled_ncp
from lpaf.analysis.nodes import border, node
from lpaf.analysis.stability import confidence, runs, stability

__all__ = [
    "border",
    "communities",
    "compare",
    "confidence",
    "flows_between",
    "match",
    "node",
    "pooled_ncp",
    "runs",
    "saving_by_chance",
    "stability",
    "summary",
]
