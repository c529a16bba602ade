"""What the window and the report show of a result: poses, colours, labels and plots."""
