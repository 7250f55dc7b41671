"""The globe before any projection: bodies, latitudes, geodesics, and angles as text."""
