"""The whole table of nodes, or of communities, as CSV that is safe to open in a spreadsheet."""

from collections.abc import Iterator
from typing import Any

from lpaf.analysis.tables import community_table, node_table
from lpaf.core.attributes import distinct_attributes
from lpaf.core.series import is_missing
from lpaf.io.writers.names import text_names
from lpaf.io.writers.partition import csv_row
from lpaf.runs.result import Result


def write_nodes(result: Result) -> Iterator[str]:
    network = result.network
    table = node_table(network, result).set_axis(text_names(network))
    copies = network.attributes.keys() - distinct_attributes(network)
    return _rows("node", table.drop(columns=list(copies)))


def write_communities(result: Result) -> Iterator[str]:
    table = community_table(result.network, result)
    for column in ("leaders", "members"):
        table[column] = ["; ".join(map(str, nodes)) for nodes in table[column]]
    return _rows("community", table)


def _rows(index_title: str, table: Any) -> Iterator[str]:
    yield csv_row([index_title, *table.columns])
    for row in table.itertuples(name=None):
        yield csv_row("" if is_missing(value) else value for value in row)
