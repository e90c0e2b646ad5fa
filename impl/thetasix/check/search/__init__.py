"""Changing an input with a purpose: shrinking, annealing and hunting."""
