"""The schematics of the assignments, one module each, drawn to a student's own numbers."""
