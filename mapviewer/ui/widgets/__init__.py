"""Small controls that the window and the dialogs share."""
