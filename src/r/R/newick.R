# ape's own writer rewrites spaces, commas and brackets in labels.
newick <- function(tree) {
  if (!inherits(tree, "phylo")) {
    refuse(
      "`tree` must be an ape tree, of class phylo, or a file's path, not ",
      class(tree)[1], "."
    )
  }

  parents <- tree$edge[, 1]
  nodes <- tree$edge[, 2]
  node_count <- length(tree$tip.label) + tree$Nnode
  children <- split(nodes, factor(as.integer(parents), seq_len(node_count)))

  endings <- node_endings(tree, node_count)
  has_next_sibling <- nodes[duplicated(parents, fromLast = TRUE)]
  endings[has_next_sibling] <- paste0(endings[has_next_sibling], ",")

  steps <- walk(children, root = setdiff(parents, nodes)[1])
  is_tip <- lengths(children)[abs(steps)] == 0
  tokens <- rep("(", length(steps))
  tokens[is_tip] <- endings[steps[is_tip]]
  tokens[steps < 0] <- paste0(")", endings[-steps[steps < 0]])
  paste0(paste(tokens, collapse = ""), ";")
}

# Each node's label and branch length.
node_endings <- function(tree, node_count) {
  labels <- c(as_cells(tree$tip.label), as_cells(tree$node.label))
  labels <- as_cells(labels[seq_len(node_count)])
  escaped <- gsub("'", "''", labels, fixed = TRUE)
  endings <- ifelse(nzchar(labels), paste0("'", escaped, "'"), "")

  known <- which(is.finite(tree$edge.length))
  below <- tree$edge[known, 2]
  endings[below] <- paste0(endings[below], ":", exact(tree$edge.length[known]))
  endings
}

# Depth first, with a stack of its own, since trees can be very deep.
# A node's number enters it, and the negative leaves an inner node.
walk <- function(children, root) {
  steps <- integer(2 * length(children))
  stack <- integer(2 * length(children))
  stack[1] <- root
  height <- 1
  taken <- 0
  while (height > 0) {
    node <- stack[height]
    height <- height - 1
    taken <- taken + 1
    steps[taken] <- node
    if (node > 0 && length(children[[node]]) > 0) {
      pushed <- c(-node, rev(children[[node]]))
      stack[height + seq_along(pushed)] <- pushed
      height <- height + length(pushed)
    }
  }
  steps[seq_len(taken)]
}
