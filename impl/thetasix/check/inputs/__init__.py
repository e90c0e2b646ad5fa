"""What a target is asked about: shapes, their levels, and the known hard families."""
