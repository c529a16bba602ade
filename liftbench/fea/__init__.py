"""Part FEA: mesh, write the deck, run CalculiX, read, combine."""
