"""All of a map that is not geography: graticule, grid, frame, labels, margins and layout."""
