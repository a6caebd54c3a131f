"""From the address of an image in a source to what pages show of it."""
