"""Code checks. `formulas/` holds one method a file; the modules here apply them to a machine's results."""
