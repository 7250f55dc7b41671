"""The catalogue entries of the manual's rarer projections."""

ENTRIES = ()
