"""``fluidlib demo``: an invented class, graded for real."""
