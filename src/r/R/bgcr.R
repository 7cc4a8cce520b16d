# Every argument from `group` to `seed` is a key of the spec, in snake case.
bgcr <- function(
    x, group = NULL, reference = NULL, covariates = NULL, ...,
    metadata = NULL, tree = NULL, taxonomy = NULL,
    orientation = NULL, keep_rank = NULL, ranks = NULL,
    missing = NULL, numeric = NULL, categorical = NULL,
    name = NULL, levels = NULL, exposure = NULL,
    interactions = NULL, subject = NULL,
    where = NULL, rank = NULL, top = NULL,
    min_prevalence = NULL, min_count = NULL, match_depth = NULL,
    beta_sd = NULL, gamma_sd = NULL, gamma_prior = NULL,
    nu_min = NULL, nu_max = NULL, nu_shape = NULL, nu_rate = NULL,
    nu_grid = NULL, group_dispersion = NULL,
    prior = NULL, prjap = NULL, alpha = NULL,
    tau = NULL, tau_max = NULL, kappa = NULL,
    pjap_threshold = NULL, pjap_loss = NULL,
    pmap_threshold = NULL, pmap_loss = NULL, fdr = NULL,
    taxa_fdr = NULL, skip_taxa = NULL,
    select_covariates = NULL, inclusion_prior = NULL,
    permutations = NULL, seed = NULL,
    assay = NULL, out = NULL, threads = NULL, url = NULL,
    progress = interactive()) {
  refuse_unknown_arguments(...names(), ...length())
  command <- bgcr_command()
  settings <- given(mget(setting_names(), envir = environment()))

  inputs <- list(metadata = metadata, tree = tree, taxonomy = taxonomy)
  study <- as_study(x, given(inputs), assay, orientation)
  settings$orientation <- study$orientation
  if (is.null(reference)) {
    settings$reference <- first_level(study, settings)
  }

  work <- tempfile("bgcr")
  dir.create(work)
  on.exit(unlink(work, recursive = TRUE))
  write_spec(c(write_study(study, work), settings), work)

  folder <- if (is.null(out)) file.path(work, "results") else absolute(out)
  arguments <- c(destination(url, threads), spec_file, "--out", folder)
  said <- run_command(command, arguments, work, progress)
  raise_conditions(said)
  read_fit(folder, said)
}

spec_file <- "spec.json"

setting_names <- function() {
  data <- c("x", "metadata", "tree", "taxonomy", "assay")
  running <- c("out", "threads", "url", "progress")
  setdiff(names(formals(bgcr)), c("...", data, running))
}

given <- function(values) Filter(Negate(is.null), values)

refuse_unknown_arguments <- function(unknown, count) {
  if (count == 0) {
    return(invisible())
  }

  named <- unknown[!is.na(unknown) & nzchar(unknown)]
  if (length(named) == 0) {
    refuse("Name every argument that follows `covariates`.")
  }

  known <- setdiff(names(formals(bgcr)), "...")
  distance <- utils::adist(named[1], known, ignore.case = TRUE)
  nearest <- known[which.min(distance)]
  hint <- if (min(distance) <= 3) paste0(" Did you mean `", nearest, "`?")
  refuse("`", named[1], "` is not an argument of bgcr().", hint)
}

# A factor's reference is its first level that is compared, as in lm().
first_level <- function(study, settings) {
  if (!is.data.frame(study$metadata) || length(settings$group) != 1) {
    return(NULL)
  }

  column <- study$metadata[[as.character(settings$group)]]
  if (!is.factor(column)) {
    return(NULL)
  }

  in_table <- rownames(study$metadata) %in% unlist(dimnames(study$table))
  if (any(in_table)) {
    column <- column[in_table]
  }

  absent <- c(NA, "", as_cells(settings$missing))
  compared <- setdiff(levels(droplevels(column)), absent)
  if (length(settings$levels) > 0) {
    compared <- intersect(compared, as_cells(settings$levels))
  }
  if (length(compared) > 0) compared[1]
}

write_spec <- function(spec, folder) {
  for (argument in names(spec)) {
    if (is.language(spec[[argument]]) || is.function(spec[[argument]])) {
      refuse("`", argument, '` takes values, such as c("a", "b"), not code.')
    }
    if (anyNA(spec[[argument]])) {
      refuse("`", argument, "` holds NA. Give a value or leave it out.")
    }
  }

  # These name cells of the metadata, so they are spelt as the cells are.
  cells <- intersect(names(spec), c("reference", "levels", "missing"))
  spec[cells] <- lapply(spec[cells], as_cells)

  names(spec) <- camel_case(names(spec))
  json <- jsonlite::toJSON(spec, auto_unbox = TRUE, digits = I(17),
                           na = "string")
  write_utf8(json, file.path(folder, spec_file))
}

destination <- function(url, threads) {
  if (!is.null(url)) {
    return(c("submit", "--url", url))
  }
  c("run", if (!is.null(threads)) c("--threads", as_cells(threads)))
}

# The command runs in a folder of its own. The path need not exist yet.
absolute <- function(path) {
  path <- path.expand(path)
  is_absolute <- grepl("^([/\\\\]|[A-Za-z]:)", path)
  if (is_absolute) path else file.path(getwd(), path)
}
