"""One file per method: numbers in, a `Calculation` out. Nothing here knows of machines or meshes."""
