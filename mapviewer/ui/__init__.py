"""Widgets. Each is handed the model, asks it for changes and follows its signals."""
