"""A scissor stack of tubes that closes nearly flat, each stage on the one below."""
