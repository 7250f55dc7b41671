"""Map projections, their distortion and their graticules."""
