"""QObjects that hold the map and the selection, and signal their changes. No widgets."""
