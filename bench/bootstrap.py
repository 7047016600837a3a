"""Baseline: a vectorised over-dispersed Poisson bootstrap of the motor triangle, total reserve only."""
import numpy as np

BATCH, BATCHES = 2000, 50
paid = np.genfromtxt("examples/motor-paid.csv", delimiter=",", skip_header=3)[:, 1:11]
known, size = ~np.isnan(paid), len(paid)
generator = np.random.default_rng(1)


def expected_increments(cumulative):
    paired = known[:, 1:]
    factors = np.einsum("bij,ij->bj", cumulative[:, :, 1:], paired) / np.einsum("bij,ij->bj", cumulative[:, :, :-1], paired)
    pattern = np.concatenate([np.ones((len(factors), 1)), factors.cumprod(1)], 1)
    ages = known.sum(1) - 1
    volumes = cumulative[:, np.arange(size), ages] / pattern[:, ages]
    return volumes[:, :, None] * np.diff(pattern, prepend=0)[:, None]


fitted = expected_increments(np.nan_to_num(paid)[None])[0][known]
pearson = (np.diff(paid, prepend=0)[known] - fitted) / fitted**0.5
freedom = len(fitted) - (2 * size - 1)
dispersion, pool = (pearson**2).sum() / freedom, pearson * (len(fitted) / freedom) ** 0.5
totals = np.empty((BATCHES, BATCH))
for total in totals:
    pseudo = np.zeros((BATCH, size, size))
    pseudo[:, known] = fitted + generator.choice(pool, (BATCH, len(fitted))) * fitted**0.5
    due = expected_increments(pseudo.cumsum(2))[:, ~known]
    total[:] = np.copysign(generator.gamma(np.abs(due) / dispersion, dispersion), due).sum(1)
print(totals.mean(), totals.std(), np.quantile(totals, 0.995))
