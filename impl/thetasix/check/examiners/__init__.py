"""One verdict on one input, with the leeway that ties get."""
