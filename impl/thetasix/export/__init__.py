"""A finding in forms that need no thetasix: see docs/export.md."""
