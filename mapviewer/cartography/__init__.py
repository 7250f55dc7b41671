"""From a MapSpec and a Viewport to a Scene of plain arrays: cutting, graticule, labels, frame."""
