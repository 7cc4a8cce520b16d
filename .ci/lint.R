# Loading the package and its tests' helpers shows lintr the functions that
# one file takes from another.
pkgload::load_all("src/r", quiet = TRUE)

lints <- Filter(length, lapply(commandArgs(trailingOnly = TRUE), lintr::lint))
invisible(lapply(lints, print))
quit(status = if (length(lints) > 0) 1 else 0)
