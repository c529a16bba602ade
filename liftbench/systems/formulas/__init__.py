"""The methods of the systems: numbers in, a calculation that prints its own working out."""
