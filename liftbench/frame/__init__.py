"""The whole machine as a 3D beam model."""
