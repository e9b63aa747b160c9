"""The bounds against ΔL from two full computations of L."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lpaf
from lpaf.core.convert import as_network
from lpaf.core.flow import flow_at
from lpaf.core.mapequation import TOLERANCE, codelength, tally
from lpaf.engine.estimates import (
    LOG_ERROR,
    bound_merge,
    bound_moves,
    drop_weak,
    rough_log2,
    weak_links_lose,
)
from lpaf.engine.members import compact
from tests.lpaf.engine.networks import with_hubs
from tests.strategies import partitioned_graphs

times = st.sampled_from([1, 0.2, 3])


def length(flow, labels):
    return codelength(flow, tally(flow, labels))


def links_by_label(flow, labels, is_member):
    chosen = np.repeat(is_member, np.diff(flow.indptr))
    return np.bincount(labels[flow.neighbours[chosen]], flow.links[chosen], len(labels))


def test_the_rough_logarithm_keeps_within_its_error():
    values = [*np.linspace(1, 2, 4097), *np.geomspace(1e-300, 1e300, 999)]
    assert max(abs(rough_log2(x) - math.log2(x)) for x in values) < LOG_ERROR


@given(partitioned_graphs(least_edges=1), times)
def test_no_move_that_may_win_or_tie_is_ruled_out(case, markov_time):
    flow, labels = flow_at(as_network(case[0]), markov_time), compact(np.array(case[1]))
    communities, nodes = tally(flow, labels), np.arange(len(labels))
    for u, own in enumerate(labels.tolist()):
        link_to = links_by_label(flow, labels, nodes == u)
        offers = np.flatnonzero((link_to > 0) & (nodes != own))
        if not len(offers):
            continue
        bounds, total = np.empty(len(offers)), communities["enter"].sum()
        lowest, limit = bound_moves(total, communities, flow.nodes[u], own, link_to, offers, bounds)
        after = np.array([length(flow, np.where(nodes == u, new, labels)) for new in offers])
        deltas = after - length(flow, labels)
        assert lowest == bounds.min()
        assert (bounds < deltas).all()
        winners = (deltas <= deltas.min() + TOLERANCE) & (deltas < 0)
        if limit == -np.inf:
            assert np.flatnonzero(winners).tolist() == [bounds.argmin()]
        else:
            assert (bounds[winners] <= limit).all()


@given(partitioned_graphs(least_edges=1), times)
def test_a_merge_gains_no_more_than_its_bound(case, markov_time):
    flow, labels = flow_at(as_network(case[0]), markov_time), compact(np.array(case[1]))
    communities = tally(flow, labels)
    for a in np.unique(labels):
        link_to = links_by_label(flow, labels, labels == a)
        for b in set(np.flatnonzero(link_to)) - {a}:
            total = communities["enter"].sum()
            delta = length(flow, np.where(labels == b, a, labels)) - length(flow, labels)
            assert bound_merge(total, communities[a], communities[b], link_to[b]) < delta


@pytest.mark.parametrize("seed", range(12))
def test_weak_candidates_lose_by_at_least_their_bound(seed):
    network, markov_time = with_hubs(seed, 300), (1, 1, 0.5)[seed // 4]
    flow = flow_at(network, markov_time)
    assert weak_links_lose(flow.nodes)
    labels = lpaf.detect(network, seed=seed, markov_time=markov_time).labels
    communities, nodes, n_dropped = tally(flow, labels), np.arange(len(labels)), 0
    for u, own in enumerate(labels.tolist()):
        link_to = links_by_label(flow, labels, nodes == u)
        offers = np.flatnonzero((link_to > 0) & (nodes != own))
        left, total = offers.copy(), communities["enter"].sum()
        kept, bound = drop_weak(total, communities[own], flow.nodes[u], link_to[own], link_to, left)
        assert left[:kept].tolist() == offers[link_to[offers] > 0].tolist()
        for new in set(offers) - set(left[:kept]):
            assert (
                0 < bound < length(flow, np.where(nodes == u, new, labels)) - length(flow, labels)
            )
            n_dropped += 1
    assert n_dropped


def test_no_candidate_is_dropped_at_a_long_markov_time():
    assert not weak_links_lose(flow_at(lpaf.load("karate"), 1.01).nodes)
