"""LiftBench."""
