"""Distortion on the map: Tissot's indicatrices, isolines and the colour wash."""
