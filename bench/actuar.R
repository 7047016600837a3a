# Peer: 200 years of Omega's five lines with actuar, which draws every claim.
suppressMessages(library(actuar))
set.seed(1)
count <- c(16428, 25900, 18849, 116509, 8225) * 1.019
structure_sd <- c(0.152, 0.111, 0.069, 0.086, 0.128)
claim <- c(3200, 2500, 6000, 4000, 10000) * 1.03
sigma <- sqrt(log(1 + c(3, 2, 8, 4, 12)^2))
total <- 0
for (l in 1:5) {
  total <- total + rcompound(200, rnbinom(size = 1 / structure_sd[l]^2, mu = count[l]), rlnorm(log(claim[l]) - sigma[l]^2 / 2, sigma[l]))
}
print(quantile(total, 0.995))
