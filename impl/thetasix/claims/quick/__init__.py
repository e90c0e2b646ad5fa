"""Judging a million points: the fast engine finds the suspects, and the exact judges convict.

In reading order: `lines` orders the points, `survey` finds what each cone must hold, `homes` and
`matching` try the edges against that, `crossings` looks at the whole, and `judge` confirms.
`proximity` does it all for the graphs without cones.
"""
