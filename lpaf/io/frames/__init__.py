"""Networks in pandas DataFrames. Nothing here imports pandas before it is given a frame."""
