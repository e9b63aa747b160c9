"""The values in the paper's tables: Han, Li, Su, Zhao and Deng, Eur. Phys. J. B (2016)."""

import csv
from functools import cache
from pathlib import Path

import numpy as np

from lpaf import metrics
from lpaf.core.flow import flow_of
from lpaf.core.mapequation import sum_plogp, tally
from lpaf.core.network import Network
from lpaf.support.arrays import Ints

METHODS = ("lpaf", "lpa", "nsdlpa", "louvain", "infomap", "finetune")


def printed(measure: str, network: str, method: str) -> float | None:
    """Return the value in the paper, or None. The method "true" stands for the known groups."""
    return _tables().get((measure, network, method))


@cache
def _tables() -> dict[tuple[str, ...], float]:
    lines = Path(__file__).with_name("paper_tables.csv").read_text("utf-8").splitlines()
    return {tuple(row[:3]): float(row[3]) for row in csv.reader(lines[1:])}


def codelength_as_tabulated(network: Network, labels: Ints) -> float:
    """Return L as in the paper's table, which omits the exit flow from the last term of Eq. 4."""
    rates = tally(flow_of(network), np.asarray(labels))
    left_out = sum_plogp(rates["exit"] + rates["flow"]) - sum_plogp(rates["flow"])
    return metrics.codelength(network, labels) - left_out
