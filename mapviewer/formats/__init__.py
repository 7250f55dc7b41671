"""Files in and out that need no Qt: saved maps, tables, labels, vectors and rasters."""
