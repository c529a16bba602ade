"""Processes, the cache, output folders, and finding programs. Nothing here knows of lifts."""
