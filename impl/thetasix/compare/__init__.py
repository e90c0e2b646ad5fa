"""Delivery and stretch of several routers on the same networks: see docs/compare.md."""
