"""The doctor. Only `known_answers` needs numpy, so the rest can report that it is missing."""
