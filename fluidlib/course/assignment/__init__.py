"""Reads an assignment's source in ``solutions/``, and runs its hidden tests on plain answers."""
