"""The methods that LPAf is compared with."""
