"""Reads price lists, in the forms that people and spreadsheet programs save them."""
