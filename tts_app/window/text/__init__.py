"""The text on screen: the box that it is typed in, and the page that it is set on."""
