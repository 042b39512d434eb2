"""Finds the notebook in a submission, matches its cells to the assignment's, and rebuilds it."""
