"""CalculiX's elements in numpy, for what it would have to factorise again: buckling modes, and trial designs."""
