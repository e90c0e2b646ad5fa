"""Runs the reference on symbolic points, and asks z3 about the outcome."""
