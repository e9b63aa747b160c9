"""Networks from files. Each format's module fills in a `Draft`; `lpaf.reading` is the way in."""
