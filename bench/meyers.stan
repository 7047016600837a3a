// Meyers's three models as they are stated, with nothing integrated out.
// model_number: 1 changing settlement, 2 correlated years (on incurred), 3 paid and incurred.
data {
  int<lower=1, upper=3> model_number;
  int<lower=2> n;
  vector[n] premium;
  // Only the upper left triangles are read.
  matrix[n, n] paid;
  matrix[n, n] incurred;
}
transformed data {
  int has_paid = model_number != 2;
  int has_incurred = model_number != 1;
  matrix[n, n] log_paid;
  matrix[n, n] log_incurred;
  for (w in 1:n) {
    log_paid[w] = log(paid[w] / premium[w]);
    log_incurred[w] = log(incurred[w] / premium[w]);
  }
}
parameters {
  real ell;
  vector[n - 1] alpha;
  vector[has_paid * (n - 1 + has_incurred)] beta_paid;
  vector[has_incurred * (n - 1)] beta_incurred;
  vector<lower=0, upper=1>[has_paid * n] a_paid;
  vector<lower=0, upper=1>[has_incurred * n] a_incurred;
  vector[has_paid] gamma;
  vector<lower=-1, upper=1>[has_incurred] rho;
}
transformed parameters {
  vector[has_paid * n] sigma_paid;
  vector[has_incurred * n] sigma_incurred;
  for (d in 1:n) {
    if (has_paid) sigma_paid[d] = sqrt(1e-6 + sum(a_paid[d:n]));
    if (has_incurred) sigma_incurred[d] = sqrt(1e-6 + sum(a_incurred[d:n]));
  }
}
model {
  vector[n] level = ell + append_row(0, alpha);
  ell ~ normal(-0.4, sqrt(10));
  alpha ~ normal(0, sqrt(10));
  if (has_paid) {
    vector[n + has_incurred] effect = append_row(beta_paid, 0);
    vector[n] speed;
    speed[1] = 1;
    for (w in 2:n) speed[w] = speed[w - 1] * (1 - gamma[1]);
    beta_paid ~ normal(0, sqrt(10));
    gamma ~ normal(0, 0.05);
    for (d in 1:n) {
      int m = n + 1 - d;
      log_paid[1:m, d] ~ normal(level[1:m] + effect[d] * speed[1:m], sigma_paid[d]);
    }
  }
  if (has_incurred) {
    vector[n] effect = append_row(beta_incurred, 0);
    beta_incurred ~ normal(0, sqrt(10));
    target += beta_lpdf((rho + 1) / 2 | 2, 2);
    for (d in 1:n) {
      int m = n + 1 - d;
      vector[m] mu = level[1:m] + effect[d];
      for (w in 2:m) mu[w] += rho[1] * (log_incurred[w - 1, d] - mu[w - 1]);
      log_incurred[1:m, d] ~ normal(mu, sigma_incurred[d]);
    }
  }
}
generated quantities {
  real reserve = has_paid ? 0 : incurred[1, n] - paid[1, n];
  {
    real noise = log_incurred[1, n] - ell;
    for (w in 2:n) {
      real mu = ell + alpha[w - 1];
      if (model_number == 2) mu += rho[1] * noise;
      if (model_number == 3) mu += beta_paid[n] * (1 - gamma[1]) ^ (w - 1);
      noise = normal_rng(0, has_paid ? sigma_paid[n] : sigma_incurred[n]);
      reserve += premium[w] * exp(mu + noise) - paid[w, n + 1 - w];
    }
  }
}
