"""Builders and routers, right and wrong, of the kinds that people write."""
