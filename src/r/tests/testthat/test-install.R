without_command <- function(frame = parent.frame()) {
  withr::local_options(bgcr.command = NULL, .local_envir = frame)
  withr::local_envvar(
    BGCR_COMMAND = NA,
    R_USER_DATA_DIR = withr::local_tempdir(.local_envir = frame),
    .local_envir = frame
  )
}

archive_of <- function(script) {
  archive <- tempfile(fileext = ".tar.gz")
  withr::local_dir(withr::local_tempdir())
  writeLines(c("#!/bin/sh", script), "bgcr")
  utils::tar(archive, "bgcr", compression = "gzip")
  archive
}

test_that("a missing command is answered with how to get it", {
  without_command()
  withr::local_envvar(PATH = tempdir())

  expect_null(bgcr_command(required = FALSE))
  expect_error(bgcr(1), 'bgcr_install\\("bgcr-.*\\.(zip|tar.gz)"\\)')
  withr::local_options(bgcr.command = "no/such")
  expect_error(bgcr_command(), "names 'no/such'")
})

test_that("a command that does not run never replaces one that does", {
  skip_on_os("windows")
  without_command()

  expect_message(bgcr_install(archive_of("echo 9.9")), "Installed bgcr 9.9")
  expect_refusal(bgcr_install(archive_of("exit 1")), "does not run")
  expect_refusal(bgcr_install(tempdir()), "no checkout")
  expect_identical(processx::run(bgcr_command())$stdout, "9.9\n")
})

test_that("a command that speaks no JSON has its words passed on", {
  skip_on_os("windows")
  without_command()
  old <- archive_of('[ "$1" = --version ] || { echo not a flag; exit 2; }')
  suppressMessages(bgcr_install(old))

  expect_error(bgcr("table.tsv"), "not a flag.*update it", class = "bgcr_error")
})
