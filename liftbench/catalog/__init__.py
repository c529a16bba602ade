"""Materials, sections and stock sizes, read from data files that a user can extend."""
