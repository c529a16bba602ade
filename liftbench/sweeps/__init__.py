"""Many studies of one design: sweeps over its parameters, and load charts."""
