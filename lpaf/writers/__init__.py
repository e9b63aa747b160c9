"""Results as files. Each writer yields its text in pieces; `lpaf.writing` is the way in."""
