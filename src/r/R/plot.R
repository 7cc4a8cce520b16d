plot.bgcr_fit <- function(x, type = c("taxa", "tree"), rank = NULL, n = 30,
                          ...) {
  switch(match.arg(type),
    taxa = plot_taxa(x, rank, n),
    tree = plot_tree(x)
  )
}

# Okabe and Ito's colours, which every kind of colour vision tells apart.
direction_colours <- c(
  higher = "#D55E00", lower = "#0072B2", "not reported" = "grey60"
)

direction_of <- function(taxa) {
  direction <- ifelse(taxa$effect > 0, "higher", "lower")
  direction[!taxa$reported %in% TRUE] <- "not reported"
  factor(direction, names(direction_colours))
}

direction_scale <- function() {
  ggplot2::scale_colour_manual(
    NULL, values = direction_colours, limits = force
  )
}

plot_taxa <- function(fit, rank, n) {
  chosen <- taxa_to_plot(fit$taxa, rank, n)
  rows <- chosen$rows
  rows$direction <- direction_of(rows)

  ggplot2::ggplot(rows) +
    ggplot2::aes(.data$effect, .data$taxon, colour = .data$direction) +
    ggplot2::geom_vline(xintercept = 0, colour = "grey40") +
    ggplot2::geom_linerange(
      ggplot2::aes(
        xmin = .data$effectLower, xmax = .data$effectUpper,
        linetype = ifelse(is.na(.data$openEnd), "solid", "dashed")
      ),
      na.rm = TRUE
    ) +
    ggplot2::scale_linetype_identity() +
    ggplot2::geom_point(na.rm = TRUE) +
    ggplot2::facet_wrap(ggplot2::vars(.data$contrast), nrow = 1) +
    direction_scale() +
    ggplot2::labs(x = effect_title(fit), y = NULL, caption = chosen$caption) +
    ggplot2::theme_bw() +
    ggplot2::theme(legend.position = "bottom")
}

effect_title <- function(fit) {
  exposure <- fit$result$exposure
  scale <- if (is.null(exposure)) {
    paste0("against the group '", fit$result$groups$name[1], "'")
  } else {
    paste("per standard deviation of", exposure$name)
  }
  paste("Natural log fold change", scale)
}

# The strongest findings, each with its rows for all contrasts.
taxa_to_plot <- function(taxa, rank, n) {
  taxa <- tested_taxa(taxa, rank)
  key <- paste(taxa$rank, taxa$id)
  is_finding <- if (is.null(rank)) taxa$headline else taxa$reported
  strongest <- order(prominence(taxa), decreasing = TRUE)
  findings <- unique(key[strongest][is_finding[strongest]])

  shown <- utils::head(findings, n)
  caption <- paste(
    length(shown), "of", length(findings), "findings, with 95% intervals."
  )
  if (length(findings) == 0) {
    shown <- utils::head(unique(key[order(taxa$pValue)]), n)
    caption <- "No taxon is reported. These come closest."
  }

  rows <- taxa[key %in% shown, ]
  rows$taxon <- taxon_labels(rows)
  if (!all(is.na(rows$openEnd))) {
    caption <- paste(caption, "The data leave a dashed interval open.")
  }
  list(rows = rows, caption = caption)
}

# As in the report: clear evidence first, with a lift for abundant taxa.
prominence <- function(taxa) {
  shares <- taxa[startsWith(names(taxa), "meanShare:")]
  abs(taxa$z) * do.call(pmax, unname(shares))^0.25
}

tested_taxa <- function(taxa, rank) {
  taxa <- taxa[!is.na(taxa$pValue), ]
  if (NROW(taxa) == 0) {
    refuse(
      "This fit has no tested taxa. Leave out `skip_taxa`, ",
      'or use plot(fit, "tree").'
    )
  }
  if (is.null(rank)) {
    return(taxa)
  }

  at_rank <- tolower(taxa$rank) == tolower(rank)
  if (!any(at_rank)) {
    ranks <- toString(unique(taxa$rank))
    refuse("`rank` must be one of ", ranks, ", not '", rank, "'.")
  }
  taxa[at_rank, ]
}

# A distinct label for each taxon, ordered by its mean effect.
taxon_labels <- function(rows) {
  is_feature <- rows$rank == "feature"
  detail <- ifelse(is_feature, shortened(rows$id), rows$rank)
  is_unnamed <- is.na(rows$name) | (is_feature & rows$name == rows$id)
  labels <- ifelse(is_unnamed, detail, paste0(rows$name, " (", detail, ")"))

  key <- paste(rows$rank, rows$id)
  first <- !duplicated(key)
  labels <- make.unique(labels[first], sep = " ")[match(key, key[first])]
  factor(labels, names(sort(tapply(rows$effect, labels, mean), na.last = TRUE)))
}

# Ids may be whole sequences or hashes.
shortened <- function(ids) {
  ifelse(nchar(ids) > 24, paste0(substr(ids, 1, 10), "..."), ids)
}
