"""The expected ratios: derived with sympy, and confirmed with mpmath."""
