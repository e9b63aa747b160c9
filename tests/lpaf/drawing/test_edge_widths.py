import networkx as nx
import pytest

from lpaf.core.convert import as_network
from lpaf.drawing.edge_widths import edge_widths


@pytest.mark.parametrize(
    ("weights", "widths"),
    [([7, 7], [1, 1]), ([16, 1, 9, 4], [4, 1, 3, 2]), ([1, 1e9], [1, 4]), ([100, 101], [1, 1])],
)
def test_widths_grow_with_the_root_of_the_weight(weights, widths):
    path = nx.Graph((i, i + 1, {"weight": weight}) for i, weight in enumerate(weights))
    assert edge_widths(as_network(path)).tolist() == widths
