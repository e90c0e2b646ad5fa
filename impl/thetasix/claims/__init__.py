"""One judge for each claim of spec/claims.md: it yields violations, each with its witness.

A judge works from the definition, in Cartesian terms. It shares only numbers with the engines.
"""
