"""Pages only arrange views."""
