# Cuts test studies from real ones. A round holds counts (features by samples,
# in the order of the tree's tips), the tree, each sample's group (0 or 1) and
# each feature's true direction in group 1.

# One sample with at least 1,000 reads of each person, or of each twin family.
read_study <- function(data, name) {
  path <- function(file) file.path(data, name, file)
  counts <- as.matrix(utils::read.delim(
    path("table.tsv.gz"),
    row.names = 1, check.names = FALSE
  ))
  samples <- utils::read.delim(path("metadata.tsv"), colClasses = "character")
  samples <- samples[colSums(counts)[samples[[1]]] >= 1000, ]
  if (name == "risk") {
    samples <- samples[samples$site == "ileum", ]
  }
  unit <- if (name == "twins") samples$family else samples$subject
  samples <- samples[!duplicated(unit), ]
  list(
    counts = counts[, samples[[1]]],
    diagnosis = samples$diagnosis,
    tree = ape::read.tree(path("tree.nwk"))
  )
}

# Keeps the `most` commonest features of those in a tenth of the samples, or
# without `most` every feature that has reads.
new_round <- function(study, samples, group, most) {
  counts <- study$counts[, samples]
  prevalence <- sort(rowMeans(counts > 0), decreasing = TRUE)
  kept <- if (is.null(most)) {
    names(prevalence)[prevalence > 0]
  } else {
    utils::head(names(prevalence)[prevalence >= 0.1], most)
  }
  pruned <- ape::multi2di(ape::keep.tip(study$tree, kept), random = FALSE)
  tree <- ape::read.tree(text = ape::write.tree(pruned))
  list(
    counts = counts[tree$tip.label, ], tree = tree, group = group,
    truth = numeric(length(kept))
  )
}

thinned <- function(counts, share) {
  counts[] <- stats::rbinom(length(counts), counts, share)
  counts
}

# Whole clades of 4 to 25 features, until they hold `count` features.
directions_in_clades <- function(tree, count) {
  truth <- numeric(length(tree$tip.label))
  clades <- Filter(function(tips) length(tips) %in% 4:25, ape::prop.part(tree))
  for (tips in sample(clades)) {
    if (sum(truth != 0) < count && all(truth[tips] == 0)) {
      truth[tips] <- sample(c(-1, 1), 1)
    }
  }
  truth
}

directions <- function(round, scenario) {
  common <- which(rowMeans(round$counts > 0) >= 0.25)
  scatter <- function(among, count, signs = c(-1, 1)) {
    chosen <- among[sample.int(length(among), count)]
    replace(round$truth, chosen, sample(signs, count, replace = TRUE))
  }
  tenth <- length(common) %/% 10
  switch(scenario,
    scattered = ,
    prevalence = scatter(common, tenth),
    bloom = scatter(common, 2 * tenth, signs = c(1, 1)),
    clades = directions_in_clades(round$tree, tenth),
    few = scatter(which(rowMeans(round$counts > 0) >= 0.75), 2),
    weak = scatter(common, 5 * tenth),
    round$truth
  )
}

# Random groups of `size`. A feature is made higher in one group by thinning
# it in the other, which keeps the counts realistic.
implanted_round <- function(study, scenario, size, most = NULL) {
  samples <- sample.int(ncol(study$counts), 2 * size)
  round <- new_round(study, samples, rep(0:1, size), most)
  round$truth <- directions(round, scenario)
  fold <- switch(scenario, few = 20, weak = 1.5, 4)
  for (feature in which(round$truth != 0)) {
    lower <- round$group == (round$truth[feature] < 0)
    reads <- round$counts[feature, lower]
    round$counts[feature, lower] <- if (scenario == "prevalence") {
      reads * stats::rbinom(length(reads), 1, 0.5)
    } else {
      thinned(reads, 1 / fold)
    }
  }
  if (scenario == "depth") {
    second <- round$group == 1
    round$counts[, second] <- thinned(round$counts[, second], 0.25)
  }
  round
}

# The sign of the rank-sum statistic of each row. Missing values are left out.
rank_sum_signs <- function(values, group) {
  apply(values, 1, function(row) {
    ranks <- rank(row, na.last = "keep")
    sign(sum((ranks - mean(ranks, na.rm = TRUE))[group == 1], na.rm = TRUE))
  })
}

# Crohn's disease against controls. The samples that are not drawn give the
# true directions, so a finding of no substance looks right half of the time.
replication_round <- function(study, size, most = NULL) {
  controls <- sample(which(study$diagnosis == "control"))
  cases <- sample(which(study$diagnosis == "CD"))
  drawn <- c(controls[1:size], cases[1:size])
  round <- new_round(study, drawn, rep(0:1, each = size), most)
  rest <- setdiff(c(controls, cases), drawn)
  round$held_out <- study$counts[rownames(round$counts), rest]
  round$held_out_group <- as.integer(rest %in% cases)
  round$truth <- rank_sum_signs(
    prop.table(round$held_out, 2), round$held_out_group
  )
  round
}

draw_round <- function(study, scenario, size, most = NULL) {
  if (scenario == "replication") {
    replication_round(study, size, most)
  } else {
    implanted_round(study, scenario, size, most)
  }
}

# Whether each of Bgcr's nodes truly differs: its features did not all change
# alike, or its direction holds in the samples that were not drawn.
right_nodes <- function(round, nodes) {
  first <- match(nodes$leftTip, rownames(round$counts))
  middle <- first + nodes$leftFeatureCount
  last <- middle + nodes$rightFeatureCount - 1
  vapply(seq_len(nrow(nodes)), function(node) {
    if (is.null(round$held_out)) {
      return(length(unique(round$truth[first[node]:last[node]])) > 1)
    }
    reads <- function(to) {
      colSums(round$held_out[first[node]:to, , drop = FALSE])
    }
    shares <- reads(middle[node] - 1) / reads(last[node])
    direction <- rank_sum_signs(t(shares), round$held_out_group)
    direction == sign(nodes$effect[node])
  }, logical(1))
}
