"""Automatic sizing, and the smallest change that fixes a failing check."""
