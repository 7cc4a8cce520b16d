#!/usr/bin/env Rscript
# Makes the folder of outside data from its public sources. See README.md.
#
#   Rscript examples/data/make.R FOLDER [STUDY]...

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
here <- dirname(gsub("~+~", " ", script, fixed = TRUE))

exporters <- new.env()
sys.source(file.path(here, "export.R"), exporters)

checksum <- function(path) digest::digest(file = path, algo = "sha256")

# A file that is there already is checked, and never replaced.
fetch <- function(source, folder) {
  target <- file.path(folder, source$file)
  if (file.exists(target)) {
    if (checksum(target) != source$sha256) {
      stop(target, " is not the published file. Move it away.", call. = FALSE)
    }
    return(invisible())
  }

  url <- paste(
    "https://raw.githubusercontent.com",
    source$repository, source$commit, source$path,
    sep = "/"
  )
  message("Downloading ", url)
  dir.create(dirname(target), recursive = TRUE, showWarnings = FALSE)
  partial <- paste0(target, ".partial")
  on.exit(unlink(partial))
  download.file(url, partial, mode = "wb", quiet = TRUE)
  if (checksum(partial) != source$sha256) {
    stop(url, " has another SHA-256 than sources.tsv gives.", call. = FALSE)
  }
  file.rename(partial, target)
}

make <- function(folder, studies) {
  sources <- read.delim(
    file.path(here, "sources.tsv"), colClasses = "character"
  )
  study_of <- sub("/.*", "", sources$file)
  if (is.na(folder) || !all(studies %in% study_of)) {
    stop(
      "Give a folder, and then any of: ", toString(unique(study_of)),
      call. = FALSE
    )
  }

  data <- file.path(folder, "data")
  for (study in if (length(studies) > 0) studies else unique(study_of)) {
    for (row in which(study_of == study)) {
      fetch(sources[row, ], data)
    }
    if (study %in% names(exporters$by_study)) {
      exporters$by_study[[study]](file.path(data, study))
    }
    message("Made ", file.path(data, study))
  }
}

options(timeout = 600)
arguments <- commandArgs(trailingOnly = TRUE)
make(arguments[1], arguments[-1])
