"""The pipeline from a loaded machine to its checks, and its result. It imports no machine."""
