"""The Watch page: a run, decision by decision."""
