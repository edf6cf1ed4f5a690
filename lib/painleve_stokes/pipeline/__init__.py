"""Parameters, papermill runs, the manifest and the command line."""
