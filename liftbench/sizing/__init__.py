"""Automatic sizing, the smallest change that mends a check, load charts and sweeps."""
