"""Telling how a table holds its network: as SIF, as an adjacency matrix or as an edge list."""

from lpaf.io.parsing.draft import Draft
from lpaf.io.parsing.options import Options
from lpaf.io.tables.edgelist import Guesses, konect_kind, read_edge_list
from lpaf.io.tables.heading import without_titles
from lpaf.io.tables.matrix import find_grid, read_matrix
from lpaf.io.tables.sif import add_lone_nodes, is_sif, one_edge_a_row
from lpaf.io.tables.table import Table


def read_table(table: Table, options: Options, guesses: Guesses, notes: list[str]) -> Draft:
    if options.format != "matrix" and not options.header and is_sif(table):
        table, lone = one_edge_a_row(table)
        draft = read_edge_list(table, options, guesses, is_sif=True)
        add_lone_nodes(draft, lone)
        return draft
    if not konect_kind(table):
        if options.header is not False:
            table = without_titles(table, notes)
        if grid := find_grid(table, options):
            guesses.is_matrix = True
            return read_matrix(grid, options)
    return read_edge_list(table, options, guesses)
