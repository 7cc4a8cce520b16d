bgcr_command <- function(required = TRUE) {
  chosen <- getOption("bgcr.command", Sys.getenv("BGCR_COMMAND"))
  candidates <- if (nzchar(chosen)) chosen else c(installed_command(), "bgcr")
  found <- Filter(nzchar, Sys.which(path.expand(candidates)))
  if (length(found) > 0) {
    return(absolute(unname(found[1])))
  }
  if (required) fail(how_to_get_command(chosen))
}

how_to_get_command <- function(chosen) {
  problem <- if (nzchar(chosen)) {
    paste0(
      "The option bgcr.command or the variable BGCR_COMMAND names '",
      chosen, "', which is no program."
    )
  } else {
    "The bgcr command is not installed, and is not on the PATH."
  }

  paste0(
    problem, " Do one of these:\n",
    '  bgcr_install("', release_archive(), '")  # from a release\n',
    '  bgcr_install("path/to/checkout")  # needs the .NET 10 SDK\n',
    '  options(bgcr.command = "path/to/bgcr")  # if you have it already'
  )
}

# Gives the exit status and the messages. Notes and progress show at once.
run_command <- function(command, arguments, folder, shows_progress) {
  process <- processx::process$new(
    command, c(arguments, "--messages", "json"),
    wd = folder, stdout = "|", stderr = "2>&1",
    encoding = "UTF-8", windows_hide_window = TRUE
  )
  progress <- progress_line(shows_progress)
  on.exit({
    progress$wipe()
    stop_process(process)
  })

  messages <- list()
  while (process$is_incomplete_output()) {
    process$poll_io(200)
    for (said in lapply(process$read_output_lines(), parse_message)) {
      if (said$type == "progress") {
        progress$show(said)
      } else {
        progress$wipe()
        show_if_note(said)
        messages <- c(messages, list(said))
      }
    }
  }

  process$wait()
  list(status = process$get_exit_status(), messages = messages)
}

# Asked first, the command tidies up and says where a submitted analysis is.
stop_process <- function(process) {
  if (!process$is_alive()) {
    return(invisible())
  }

  if (.Platform$OS.type == "unix") {
    process$signal(tools::SIGTERM)
    process$wait(3000)
  }
  last_words <- lapply(process$read_output_lines(), parse_message)
  process$kill()
  lapply(last_words, show_if_note)
}

# A crash of the runtime, or an older command, writes plain text.
parse_message <- function(line) {
  if (startsWith(line, '{"type"') && jsonlite::validate(line)) {
    return(jsonlite::parse_json(line))
  }
  list(type = "text", message = line)
}

show_if_note <- function(said) {
  if (said$type == "note") message(respell(said$message))
}

progress_line <- function(is_shown) {
  drawn_width <- 0

  wipe <- function() {
    if (drawn_width > 0) {
      message("\r", strrep(" ", drawn_width), "\r", appendLF = FALSE)
      drawn_width <<- 0
    }
  }

  show <- function(said) {
    if (is_shown) {
      share <- floor(100 * said$done / said$total)
      line <- paste0(said$stage, if (said$total > 0) paste0(" ", share, "%"))
      drawn_width <<- max(drawn_width, nchar(line))
      message("\r", formatC(line, width = -drawn_width), appendLF = FALSE)
    }
  }

  list(show = show, wipe = wipe)
}
