"""One module for each picture of `faircut.plot`."""
