"""The name that ``sandbox`` had in release 0.1.0. It is kept so that it still imports."""
