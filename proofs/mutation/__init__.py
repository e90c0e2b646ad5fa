"""Mutation testing of the code that the proofs speak of, against the proofs alone."""
