"""Dense matrices with four blocks of fifteen nodes."""

import numpy as np
import pandas as pd

BLOCKS = np.arange(60) // 15


def similarities(noise=0.0, between=0.2):
    jitter = np.triu(np.random.default_rng(0).normal(0, noise, (60, 60)), 1)
    matrix = np.where(BLOCKS[:, None] == BLOCKS, 0.6, between) + jitter + jitter.T
    np.fill_diagonal(matrix, 1)
    return matrix if between <= 0 else matrix.clip(0.001)


def correlations():
    return similarities(0.1, between=0)


def as_csv(matrix):
    names = [f"gene{i:02}" for i in range(len(matrix))]
    return pd.DataFrame(matrix, names, names).round(4).to_csv().encode()
