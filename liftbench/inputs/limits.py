"""How large any input may be. Each limit is far above real use, and stands in docs/design-files.md."""

from __future__ import annotations

LARGEST_DESIGN = 4 * 1024 * 1024
"""Bytes, as are all sizes here."""
LONGEST_TEXT = 200
LONGEST_FEATURE = 2_000_000
"""The text of one, with its solids."""
LARGEST_SHAPE = 50_000_000
"""Such a solid, unpacked."""
MOST_ENTRIES = 200
"""Of one table."""
MOST_CASES = 100_000
"""Positions times combinations."""

LARGEST_CATALOGUE = 1024 * 1024
DEEPEST_NESTING = 8
MOST_VALUES = 200_000
"""With every alias written out."""

LARGEST_PRICE_LIST = 20_000_000
LARGEST_WORKBOOK = 200_000_000
"""Unpacked."""
MOST_PRICE_ROWS = 200_000

LARGEST_DOCUMENT = 200_000_000
"""A model's Document.xml, unpacked. It holds the results."""
MOST_ELEMENTS = 5_000_000
LARGEST_MODEL = 2_000_000_000
"""All of a model, unpacked; and so again the stress plots within it."""
MOST_MODEL_FILES = 50_000
