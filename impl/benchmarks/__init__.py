"""Regression tracking and the speed targets: see docs/benchmarks.md."""
