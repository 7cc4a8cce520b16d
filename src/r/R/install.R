bgcr_install <- function(from) {
  if (missing(from) || !is_path(from)) {
    refuse(
      "`from` must be the path or URL of a release's ", release_archive(),
      ", or the folder of a checkout."
    )
  }

  work <- tempfile("bgcr")
  dir.create(work)
  on.exit(unlink(work, recursive = TRUE))
  if (dir.exists(from)) build_checkout(from, work) else unpack(from, work)

  made <- list.files(work, full.names = TRUE, recursive = TRUE)
  made <- made[basename(made) == command_file()]
  if (length(made) != 1) {
    refuse(from, " holds no ", command_file(), ". Use ", release_archive(), ".")
  }

  version <- working_version(made, from)
  target <- installed_command()
  replace_file(made, target)
  message("Installed bgcr ", version, " as ", target)
  invisible(target)
}

installed_command <- function() {
  file.path(tools::R_user_dir("bgcr", "data"), command_file())
}

command_file <- function() {
  if (.Platform$OS.type == "windows") "bgcr.exe" else "bgcr"
}

# .NET's name for this machine.
platform <- function() {
  systems <- c(Windows = "win", Darwin = "osx", Linux = "linux")
  is_arm <- R.version$arch %in% c("aarch64", "arm64")
  paste0(systems[Sys.info()[["sysname"]]], if (is_arm) "-arm64" else "-x64")
}

release_archive <- function() {
  ending <- if (.Platform$OS.type == "windows") ".zip" else ".tar.gz"
  paste0("bgcr-", utils::packageVersion("bgcr"), "-", platform(), ending)
}

build_checkout <- function(checkout, folder) {
  project <- file.path(absolute(checkout), "src", "Bgcr.Cli")
  if (!dir.exists(project)) {
    refuse(checkout, " is no checkout of Bgcr: it has no src/Bgcr.Cli.")
  }
  if (!nzchar(Sys.which("dotnet"))) {
    fail(
      "Building from a checkout needs the .NET 10 SDK on the PATH. ",
      "A release's ", release_archive(), " needs nothing."
    )
  }

  message("Building the command. This can take a few minutes.")
  build <- processx::run(
    "dotnet",
    c(
      "publish", project, "--configuration", "Release",
      "--runtime", platform(), "--self-contained", "--output", folder,
      "--disable-build-servers", "--verbosity", "quiet", "-noWarn:NU1603"
    ),
    error_on_status = FALSE, stderr_to_stdout = TRUE
  )
  if (build$status != 0) {
    fail("The command could not be built.\n", build$stdout)
  }
}

unpack <- function(from, folder) {
  archive <- path.expand(from)
  if (grepl("^(https?|file)://", from)) {
    archive <- file.path(folder, "download")
    previous <- options(timeout = max(600, getOption("timeout")))
    on.exit(options(previous))
    utils::download.file(from, archive, mode = "wb", quiet = TRUE)
  }
  if (!file.exists(archive)) {
    refuse("There is no file or folder ", from, ". Check `from`.")
  }

  is_zip <- identical(readBin(archive, "raw", 2), charToRaw("PK"))
  extract <- if (is_zip) utils::unzip else utils::untar
  extract(archive, exdir = folder)
}

# Tried before it replaces a command that works.
working_version <- function(command, from) {
  Sys.chmod(command, "755")
  tryCatch(
    trimws(processx::run(command, "--version")$stdout),
    error = function(error) {
      refuse(
        "The command in ", from, " does not run on this machine. Use ",
        release_archive(), ".\n", conditionMessage(error)
      )
    }
  )
}

# Renaming within the folder never leaves half a file.
replace_file <- function(source, target) {
  dir.create(dirname(target), recursive = TRUE, showWarnings = FALSE)
  partial <- paste0(target, ".partial")
  on.exit(unlink(partial))
  is_copied <- file.copy(source, partial, overwrite = TRUE)
  if (!is_copied || !file.rename(partial, target)) {
    fail("Could not write ", target, ". Set R_USER_DATA_DIR to another folder.")
  }
}
