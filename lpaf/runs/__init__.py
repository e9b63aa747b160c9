"""Running a method: `detect`, `steps`, the `Result`, and the trace of a recorded run."""
