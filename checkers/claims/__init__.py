"""One module for each thing that an answer can claim."""
