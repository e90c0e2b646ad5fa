"""Θ, half-Θ and Yao graphs."""
