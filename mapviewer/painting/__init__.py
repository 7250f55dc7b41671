"""One QPainter routine that draws a Scene, and the devices that it draws on."""
