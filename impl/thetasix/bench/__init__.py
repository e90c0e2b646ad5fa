"""Timing a builder beside ours, over growing point sets."""
