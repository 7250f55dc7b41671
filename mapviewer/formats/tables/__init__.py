"""Tables of coordinates, points and surveys, as CSV."""
