"""What the readers refuse at once, so that no file can make them hang. See docs/files.md."""

MAX_BYTES = 2**30
MAX_POINTS = {"fast": 20_000_000, "exact": 200_000}
# Together these stay under the 4,300 digits that Python converts between integers and text.
MAX_NUMBER_LENGTH = 2000
MAX_EXPONENT = 1000
MAX_NESTING = 64
MAX_COLUMNS = 1000
SAMPLE = 200
"""The rows from which a layout is guessed."""
