"""The Learn page: a lesson's text, beside an exercise."""
