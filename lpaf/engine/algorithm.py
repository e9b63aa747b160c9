"""Algorithm 1 of Han, Li, Su, Zhao and Deng (2016), as a generator of sweeps and merge rounds."""

from collections.abc import Iterator

import numpy as np

from lpaf.engine.merge import MergeLog, merge_round
from lpaf.engine.propagation import propagate
from lpaf.engine.state import State
from lpaf.engine.sweep import sweep
from lpaf.engine.visits import SweepLog

Log = SweepLog | MergeLog


def run_lpaf(state: State) -> Iterator[Log]:
    """Improve `state` in place. The run ends, since every merge removes a community.

    Only a recorded run yields its sweeps.
    """
    while True:
        if state.recording:
            yield from propagate_labels(state)
        else:
            propagate(state)
        merges = merge_round(state)
        yield merges
        if not merges.merged.any():
            return


def propagate_labels(state: State) -> Iterator[SweepLog]:
    """Sweep over the active nodes until a sweep over all nodes makes no move."""
    everyone = np.ones(len(state.labels), np.bool_)
    active = everyone
    while True:
        log = sweep(state, active)
        yield log
        if log.next_active is not None and log.next_active.any():
            active = log.next_active
        elif active is everyone or active.all():
            return
        else:
            # A move also changes ΔL for nodes that are not its neighbours.
            active = everyone
