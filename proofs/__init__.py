"""The proofs and derivations; see docs/proofs.md."""
