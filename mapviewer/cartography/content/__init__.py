"""What lies on the globe: coastlines, the user's image, vectors and points, and tools' marks."""
