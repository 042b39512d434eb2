"""Marks a class. Start reading at ``pipeline.py``."""
