# A study is a list of `table`, `metadata`, `tree` and `taxonomy`, each a path
# or an object. `orientation` is what the command must be told of the table,
# and `features_in_rows` says that a matrix is known to lie that way.
as_study <- function(x, inputs, assay, orientation) {
  study <- if (is_a(x, "phyloseq")) {
    from_phyloseq(x)
  } else if (is_a(x, "SummarizedExperiment")) {
    from_experiment(x, assay, needs_tree = is.null(inputs$tree))
  } else {
    list(table = as_counts(x), orientation = orientation)
  }

  study[names(inputs)] <- inputs
  if (!is.null(study$metadata) && !is_path(study$metadata)) {
    ids <- unlist(dimnames(study$table))
    study$metadata <- with_sample_ids(as_frame(study$metadata, "metadata"), ids)
  }
  oriented(study)
}

# Unlike inherits(), this loads the package that defines an S4 class.
is_a <- function(x, class) isS4(x) && methods::is(x, class)

is_path <- function(x) is.character(x) && length(x) == 1 && is.null(dim(x))

from_phyloseq <- function(x) {
  counts <- methods::as(phyloseq::otu_table(x), "matrix")
  list(
    table = if (phyloseq::taxa_are_rows(x)) counts else t(counts),
    features_in_rows = TRUE,
    metadata = phyloseq::sample_data(x, errorIfNULL = FALSE),
    tree = phyloseq::phy_tree(x, errorIfNULL = FALSE),
    taxonomy = phyloseq::tax_table(x, errorIfNULL = FALSE)
  )
}

as_counts <- function(x) {
  if (is_path(x)) {
    return(x)
  }
  if (length(dim(x)) != 2) {
    refuse(
      "`x` must be a phyloseq object, a SummarizedExperiment, a matrix of ",
      "counts or a file's path, not ", class(x)[1], "."
    )
  }
  if (is.data.frame(x)) {
    refuse_text_columns(x)
  }

  counts <- if (is_a(x, "dgCMatrix")) x else plain_matrix(x)
  if (is.null(rownames(counts)) || is.null(colnames(counts))) {
    refuse("`x` needs row and column names: the feature and sample ids.")
  }
  counts
}

plain_matrix <- function(x) {
  counts <- if (is.data.frame(x)) {
    as.matrix(x, rownames.force = TRUE)
  } else {
    methods::as(as.matrix(x), "matrix")
  }
  if (!is.numeric(counts)) {
    refuse("`x` must hold read counts, not ", typeof(counts), " values.")
  }
  counts
}

refuse_text_columns <- function(frame) {
  text <- names(frame)[!vapply(frame, is.numeric, NA)]
  if (length(text) > 0) {
    refuse(
      "The column '", text[1], "' of `x` holds no counts. Make the ids ",
      "its row names, and give lineages as `taxonomy`."
    )
  }
}

as_frame <- function(x, argument) {
  if (length(dim(x)) != 2) {
    refuse(
      "`", argument, "` must be a data frame, a matrix or a file's path, ",
      "not ", class(x)[1], "."
    )
  }
  if (is.matrix(x)) {
    x <- methods::as(x, "matrix")
  }
  data.frame(x, check.names = FALSE, stringsAsFactors = FALSE)
}

# Tibbles have no row names, so a column may hold the ids.
with_sample_ids <- function(frame, table_ids) {
  if (is.character(attr(frame, "row.names"))) {
    return(frame)
  }

  candidates <- lapply(frame, as_cells)
  has_own_row_numbers <- .row_names_info(frame) > 0
  if (has_own_row_numbers) {
    candidates <- c(list(rownames(frame)), candidates)
  }
  candidates <- unique(Filter(Negate(anyDuplicated), candidates))

  found <- vapply(candidates, function(ids) sum(ids %in% table_ids), 0)
  best <- candidates[found > 0 & found == max(found, 0)]
  if (length(best) > 1) {
    refuse(
      "Several columns of `metadata` could be the sample ids. ",
      "Make the ids its row names, as text."
    )
  }

  is_first_column <- is.null(table_ids) && !has_own_row_numbers
  if (length(best) == 1) {
    rownames(frame) <- best[[1]]
  } else if (is_first_column && length(candidates) > 0) {
    rownames(frame) <- candidates[[1]]
  }
  frame
}

# Where the ids do not settle it here, the command's own rules do.
oriented <- function(study) {
  if (is_path(study$table) || isTRUE(study$features_in_rows)) {
    return(study)
  }

  layout <- study$orientation
  if (is.null(layout) || identical(layout, "auto")) {
    layout <- layout_by_ids(study$table, rownames(study$metadata))
  }
  if (identical(layout, "samplesInRows")) {
    study$table <- transposed(study$table)
  } else if (!identical(layout, "featuresInRows")) {
    return(study)
  }

  study$features_in_rows <- TRUE
  study$orientation <- NULL
  study
}

layout_by_ids <- function(counts, samples) {
  in_rows <- any(rownames(counts) %in% samples)
  in_columns <- any(colnames(counts) %in% samples)
  if (in_rows == in_columns) {
    return("auto")
  }
  if (in_rows) "samplesInRows" else "featuresInRows"
}

transposed <- function(counts) {
  if (is_a(counts, "dgCMatrix")) Matrix::t(counts) else t(counts)
}
