# Fits a beta-binomial mixed model to each node of a table with no header:
# node, left reads, right reads, subject, group, then any covariates.
# Writes the group's effect, its standard error (NaN where the fit did not
# converge) and the CPU seconds.

fixed_columns <- c("node", "left", "right", "subject", "group")
samples <- utils::read.delim(commandArgs(trailingOnly = TRUE), header = FALSE)
names(samples)[seq_along(fixed_columns)] <- fixed_columns
samples$subject <- factor(samples$subject)

covariates <- setdiff(names(samples), fixed_columns)
model <- stats::reformulate(
  c("group", covariates, "(1 | subject)"),
  response = "cbind(left, right)"
)
family <- glmmTMB::betabinomial()

for (node in split(samples, samples$node)) {
  time <- system.time(
    fit <- suppressWarnings(glmmTMB::glmmTMB(model, node, family = family))
  )
  effect <- suppressWarnings(summary(fit))$coefficients$cond["group", ]
  converged <- fit$fit$convergence == 0 && fit$sdr$pdHess
  error <- if (converged) effect[["Std. Error"]] else NaN
  seconds <- time[["user.self"]] + time[["sys.self"]]
  writeLines(paste(effect[["Estimate"]], error, seconds, sep = "\t"))
}
