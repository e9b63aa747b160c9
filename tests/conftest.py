from hypothesis import settings

# No deadline: the first example may have to wait for Numba.
settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")
