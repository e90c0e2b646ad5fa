"""A user's file that is too large for the all-pairs judges.

In reading order: `file` holds its points, `verdict` judges one answer (`proximity` one without
cones), `reduction` looks for a few points that fail too, and `run` fills the report.
"""
