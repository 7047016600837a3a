"""Baseline: Omega gross, 1,000,000 years, as a NumPy user would write it: FFT marginals and a Gaussian copula."""
import json

import numpy as np
from scipy.special import ndtr

GRID = 2**18
portfolio = json.load(open("examples/omega.json"))
years, generator = portfolio["simulations"], np.random.default_rng(1)


def annual_claims(count, structure_sd, mean, cv):
    """Lattice points and their cumulative probabilities."""
    sigma = np.sqrt(np.log(1 + cv**2))
    width = count * mean * (1 + 60 * np.sqrt((1 + cv**2) / count + structure_sd**2)) / GRID
    edges = width * np.arange(1, GRID + 1)
    score = (np.log(edges / mean) + sigma**2 / 2) / sigma
    survival = np.diff(mean * ndtr(score - sigma) + edges * ndtr(-score), prepend=0) / width
    damping = np.exp(-8 * np.linspace(0, 1, GRID, endpoint=False))
    transform = np.fft.rfft(-np.diff(survival, prepend=1) * damping)
    masses = np.fft.irfft((1 + count * structure_sd**2 * (1 - transform)) ** (-1 / structure_sd**2)) / damping
    return edges - width / 2, np.maximum.accumulate(masses.cumsum())


factor = np.linalg.cholesky(portfolio["dependence"]["correlation"])
levels = ndtr(factor @ generator.standard_normal((len(factor), years)))
losses, premiums = [], []
for line, level in zip(portfolio["lines"], levels):
    growth, inflation = 1 + line["growth"], 1 + line["inflation"]
    count, mean = line["expectedClaims"] * growth, line["severity"]["mean"] * inflation
    points, cumulative = annual_claims(count, line["structureSd"], mean, line["severity"]["cv"])
    expenses = line["expenses"].values()
    premium = count * mean * (1 + line["safetyLoading"]) / (1 - sum(e["ratio"] for e in expenses))
    loss = np.interp(level, cumulative, points) - premium
    for expense in expenses:
        spread = np.sqrt(np.log(1 + (expense["sd"] / expense["ratio"]) ** 2))
        loss += generator.lognormal(np.log(premium * expense["ratio"]) - spread**2 / 2, spread, years)
    losses.append(loss)
    premiums.append(premium / growth / inflation)
print([np.quantile(loss, 0.995) / premium for loss, premium in zip(losses + [sum(losses)], premiums + [sum(premiums)])])
