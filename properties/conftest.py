"""Hypothesis profiles: `quick` is repeatable, `deep` is long and unseeded."""

import os

from hypothesis import HealthCheck, settings

# The explicit parent keeps out the profile that Hypothesis loads by itself when CI is set.
_base = settings(
    settings.get_profile("default"), deadline=None, suppress_health_check=list(HealthCheck)
)
settings.register_profile("quick", _base, max_examples=40, derandomize=True, database=None)
settings.register_profile("deep", _base, max_examples=1000, print_blob=True)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))
