\name{bgcr_example}
\alias{bgcr_example}
\title{A Synthetic Study}
\description{
The command's example: made-up samples on a low-fibre or a high-fibre diet.
}
\usage{bgcr_example()}
\value{
A list of the matrix \code{counts}, the data frames \code{metadata} and
\code{taxonomy}, and \code{tree}, the path of a temporary Newick file.
}
\examples{
if (!is.null(bgcr_command(required = FALSE))) {
  head(bgcr_example()$metadata)
}
}
