needs_command <- function() {
  is_absent <- is.null(bgcr_command(required = FALSE))
  testthat::skip_if(is_absent, "The bgcr command is not installed.")
}

example_study <- function() {
  needs_command()
  testthat::skip_if_not_installed("ape")
  study <- bgcr_example()
  study$folder <- dirname(study$tree)
  study$tree <- ape::read.tree(study$tree)
  study
}

# Twelve features keep the fits short.
fit_study <- function(study, group = "diet", ..., top = 12) {
  bgcr(
    study$counts, group, ..., top = top,
    metadata = study$metadata, tree = study$tree, taxonomy = study$taxonomy
  )
}

# The result of `bgcr run` on the example's own files.
command_result <- function(study) {
  out <- withr::local_tempdir()
  spec <- file.path(study$folder, "analysis.json")
  processx::run(bgcr_command(), c("run", spec, "--top", "12", "--out", out))
  jsonlite::fromJSON(file.path(out, "result.json"))
}

expect_numbers_of <- function(fit, expected) {
  numbers <- c("pjap", "globalPValue", "groups", "nodes", "taxa")
  testthat::expect_identical(fit$result[numbers], expected[numbers])
  testthat::expect_equal(fit$nodes$pmap, expected$nodes$pmap, tolerance = 1e-14)
}

expect_refusal <- function(call, words) {
  error <- testthat::expect_error(call, class = "bgcr_input_error")
  testthat::expect_match(conditionMessage(error), words, fixed = TRUE)
}
