"""Reaching the user's code: processes, the protocol, Python functions and saved results."""
