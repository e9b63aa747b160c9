"""Questions about a result. Each figure of the app's Inspect page is one call here.

summary, chance_range, saving_by_chance
    How good is the partition, and is that more than chance?
communities, flows_between
    What is in each community, and how are they linked?
node, border
    How firmly does a node belong to its community?
overlap
    Which nodes belong to several communities?
node_table, community_table
    The same for all nodes or all communities, as a DataFrame.
compare, match
    How does the partition differ from known groups, or from another partition?
distribution, variance_explained
    How does a continuous attribute, such as age, differ between the communities?
runs, stability, confidence, pooled_ncp
    What changes with the seed?
scales
    What changes with the Markov time?
hierarchy
    Which communities lie within larger ones?

`help(lpaf)` lists the forms of a network and of a partition. Each function raises `InputError` if
a partition does not give each node exactly one community. Communities are numbered from 0, in the
order of a list of sets, or else of the sorted labels; a `Result` keeps its own numbers.

Most answers are records. Call `help` on one to read about its fields. A flow is a share of the
random walk's steps, from 0 to 1. Lengths and costs are at a `Result`'s own Markov time, and at 1
for any other form of partition.
"""

from lpaf.analysis.chance import chance_range, saving_by_chance
from lpaf.analysis.communities import communities, flows_between, summary
from lpaf.analysis.continuous import distribution, variance_explained
from lpaf.analysis.groups import compare
from lpaf.analysis.hierarchy import hierarchy
from lpaf.analysis.matching import match
from lpaf.analysis.ncp import pooled_ncp
from lpaf.analysis.nodes import border, node
from lpaf.analysis.overlap import overlap
from lpaf.analysis.scales import scales
from lpaf.analysis.stability import confidence, runs, stability
from lpaf.analysis.tables import community_table, node_table

__all__ = [
    "border",
    "chance_range",
    "communities",
    "community_table",
    "compare",
    "confidence",
    "distribution",
    "flows_between",
    "hierarchy",
    "match",
    "node",
    "node_table",
    "overlap",
    "pooled_ncp",
    "runs",
    "saving_by_chance",
    "scales",
    "stability",
    "summary",
    "variance_explained",
]
