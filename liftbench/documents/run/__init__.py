"""The folder that `run` writes: the results, the model and the documents."""
