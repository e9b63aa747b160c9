"""What all readers share: unpacking, decoding, numbers, options, and the `Draft` they fill in."""
