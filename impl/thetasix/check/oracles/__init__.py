"""One verdict on one input, with the policy that ties get."""
