"""Times numpy on US data, ages 0-100, 1950-2019. Prints its answer and its seconds in the call.

Usage: python3 peers.py lee-carter|scenarios DEATHS EXPOSURES TABLE
"""
import sys
import time

import numpy as np


def read(path):
    """By sex (male first), year from 1950 and age."""
    rows = [line.split() for line in open(path).read().splitlines()[3:]]
    values = np.array([[row[3], row[2]] for row in rows if 1950 <= int(row[0]) <= 2019], dtype=float)
    return values.T.reshape(2, 70, 111)


def lee_carter(deaths, exposure):
    """Newton's steps for k, and for a and b together, in turn. Returns the deviance."""
    a = np.log(deaths.sum(0) / exposure.sum(0))
    b = np.full(len(a), 1 / len(a))
    k = np.zeros(len(deaths))
    while True:
        mu = exposure * np.exp(a + np.outer(k, b))
        step_k = (deaths - mu) @ b / (mu @ b**2)
        k += step_k
        mu = exposure * np.exp(a + np.outer(k, b))
        residual = deaths - mu
        score_a, score_b, aa, ab, bb = residual.sum(0), k @ residual, mu.sum(0), k @ mu, k**2 @ mu
        step_b = (score_b - score_a * ab / aa) / (bb - ab**2 / aa)
        step_a = (score_a - step_b * ab) / aa
        a += step_a
        b += step_b
        if max(np.abs(step_k).max() * np.abs(b).max(), (np.abs(step_a) + np.abs(step_b) * np.abs(k).max()).max()) < 1e-9:
            mu = exposure * np.exp(a + np.outer(k, b))
            return 2 * (deaths * np.log(deaths / mu) - deaths + mu).sum()


def scenarios(deaths, exposure, q, count=10_000, years=75, batch=200):
    """e0 and e65 of each sex and year. Returns the width of the 80% interval of male e65 in the last."""
    starts = [0, 1, *range(5, 95, 5)]
    group = np.searchsorted(starts, np.arange(121), side="right") - 1
    logs = np.log(np.add.reduceat(deaths, starts, axis=2) / np.add.reduceat(exposure, starts, axis=2))
    lower = np.linalg.cholesky(np.cov(np.diff(np.hstack(logs), axis=0).T))
    lost = np.where(np.arange(121) == 0, 0.9, 0.5)
    inverse_m = 1 / q[:, :, None, :] - lost[:, None, None]
    random = np.random.default_rng(1)
    kept = np.empty((2, 2, count, years))
    for first in range(0, count, batch):
        steps = (lower @ random.standard_normal((40, batch * years))).reshape(2, 20, batch, years)
        inverse_factor = np.exp(-steps.cumsum(axis=3))
        for sex in range(2):
            e = np.full((batch, years), 0.5)
            for age in range(119, -1, -1):
                inverse_q = inverse_m[sex, age] * inverse_factor[sex, group[age]]
                inverse_q += lost[age]
                np.maximum(inverse_q, 1, out=inverse_q)
                e += 1 - (lost[age] + e) / inverse_q
                if age in (0, 65):
                    kept[sex, age // 65, first:first + batch] = e
    low, _, high = np.percentile(kept, [10, 50, 90], axis=2)
    return (high - low)[0, 1, -1]


def main(work, deaths_file, exposure_file, table_file):
    deaths, exposure = read(deaths_file), read(exposure_file)
    if work == "lee-carter":
        runs, arguments, call = 200, (deaths[0, :, :101].copy(), exposure[0, :, :101].copy()), lee_carter
    else:
        q = np.loadtxt(table_file, delimiter=",", skiprows=1, usecols=3).reshape(2, -1, 121)
        runs, arguments, call = 3, (deaths, exposure, q[:, -75:].transpose(0, 2, 1).copy()), scenarios
    times = []
    for _ in range(runs):
        start = time.perf_counter()
        answer = call(*arguments)
        times.append(time.perf_counter() - start)
    print(answer, min(times))


main(*sys.argv[1:])
