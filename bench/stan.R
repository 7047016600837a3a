# Peer: Meyers's models in Stan, on the example motor triangles.
# Rscript bench/stan.R COMPILED.rds [MODEL [DRAWS]] compiles into that file if it is absent, and samples if given a model.
suppressMessages(library(rstan))
words <- commandArgs(TRUE)
# Debian's BH package leaves Boost's headers with the system's.
if (!dir.exists(rstan_options("boost_lib"))) rstan_options(boost_lib = "/usr/include")
if (!file.exists(words[1])) saveRDS(stan_model("bench/meyers.stan"), words[1])
if (length(words) == 1) quit()

read <- function(name) read.csv(file.path("examples", name), skip = 2)
amounts <- function(table) replace(as.matrix(table[2:11]), is.na(table[2:11]), 1)
paid <- read("motor-paid.csv")
data <- list(
  model_number = match(words[2], c("changing-settlement", "correlated-years", "paid-incurred")),
  n = 10, premium = paid[[12]], paid = amounts(paid), incurred = amounts(read("motor-incurred.csv"))
)
draws <- if (length(words) > 2) as.integer(words[3]) else 20000
fit <- sampling(readRDS(words[1]), data, chains = 4, cores = min(4, parallel::detectCores()),
                warmup = 1000, iter = 1000 + draws / 4, seed = 1, refresh = 0)
options(width = 200)
print(signif(summary(fit, probs = c(0.05, 0.5, 0.95))$summary, 5))
