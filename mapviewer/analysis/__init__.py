"""Numbers computed from a projection: distortion fields, reductions, adjustment and fitting."""
