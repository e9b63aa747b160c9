"""LPAf itself: Algorithm 1 in plain Python, on small Numba kernels.

Start with `algorithm.py`. The modules fall into five sets:

LPAf as in the paper
    algorithm, sweep, merge, pairs; state, members, visits, rng; breakdown, which explains L and ΔL.
Speed, without any effect on a result
    propagation, memo, estimates, lookahead.
Refinement
    refine, coarsen, regions.
The hierarchy
    multilevel, levels, branches, regroup, groups.
Overlapping communities
    overlap, overlap_trial, overlap_states.
"""
