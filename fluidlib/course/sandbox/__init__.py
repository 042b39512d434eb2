"""Runs students' code in confined processes. Nothing here ever holds a key."""
