\name{bgcr_install}
\alias{bgcr_install}
\alias{bgcr_command}
\title{Install or Find the bgcr Command}
\description{
\code{bgcr_install} puts the command in \code{tools::R_user_dir("bgcr")}. It
replaces an earlier one only after the new one has run.

\code{bgcr_command} uses the first of: the option \code{bgcr.command}, the
environment variable \env{BGCR_COMMAND}, the installed command, and the
\env{PATH}.
}
\usage{
bgcr_install(from)

bgcr_command(required = TRUE)
}
\arguments{
\item{from}{The path or URL of a release's archive for this machine, which
  needs no .NET; or the folder of a checkout, which needs the .NET 10 SDK.}
\item{required}{If there is no command, \code{TRUE} gives an error that says how
  to get it, and \code{FALSE} gives \code{NULL}.}
}
\value{The command's path.}
\examples{
bgcr_command(required = FALSE)
\dontrun{
bgcr_install("path/to/checkout")
}
}
