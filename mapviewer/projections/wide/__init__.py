"""The wide catalogue: projections whose mathematics is PROJ's."""

ENTRIES = ()
