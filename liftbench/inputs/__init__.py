"""Reads what people type and save: encodings, YAML, numbers with units, and money."""
