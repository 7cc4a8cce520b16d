\name{bgcr_report}
\alias{bgcr_report}
\title{Open or Save the Report}
\description{Writes a fit's report as one HTML file, and opens it in a browser.}
\usage{
bgcr_report(fit, file = tempfile("bgcr", fileext = ".html"),
            open = interactive())
}
\arguments{
\item{fit}{A fit from \code{\link{bgcr}}.}
\item{file}{The file to write.}
\item{open}{Whether to open it.}
}
\value{The file's path, invisibly.}
\examples{
\dontrun{
bgcr_report(fit)
bgcr_report(fit, "report.html", open = FALSE)
}
}
