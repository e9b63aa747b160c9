"""Text tables and workbooks, whose layout and columns must be guessed."""
