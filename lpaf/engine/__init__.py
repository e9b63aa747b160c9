"""LPAf itself: Algorithm 1 in plain Python, on small Numba kernels. Start at `algorithm`."""
