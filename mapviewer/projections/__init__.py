"""The engine: a definition string in, a Projection out. One module per family, one catalogue."""
