"""The experiments of Han, Li, Su, Zhao and Deng (2016), as tables of data."""

from lpaf.experiments.running import NAMES, run

__all__ = ["NAMES", "run"]
