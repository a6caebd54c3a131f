"""Runs jobs in worker processes, caches them and writes the output folder. It knows no TEI."""
