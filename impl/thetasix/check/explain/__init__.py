"""What a target is meant to do, and why it fails: both are found by experiment."""
