"""The one description of a machine, from which solids, frame, meshes and checks all derive."""
