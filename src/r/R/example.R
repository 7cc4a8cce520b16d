bgcr_example <- function() {
  folder <- tempfile("bgcr-example")
  arguments <- c("example", folder)
  raise_conditions(run_command(bgcr_command(), arguments, tempdir(), FALSE))

  read <- function(name) {
    path <- file.path(folder, name)
    utils::read.delim(path, row.names = 1, check.names = FALSE)
  }
  metadata <- read("metadata.tsv")
  metadata$diet <- factor(metadata$diet, c("low-fibre", "high-fibre"))
  list(
    counts = as.matrix(read("table.tsv")),
    metadata = metadata,
    taxonomy = read("taxonomy.tsv"),
    tree = file.path(folder, "tree.nwk")
  )
}
