"""First-year fluid mechanics as plain functions. Import a topic: ``from fluidlib import pipes``."""

__version__ = "0.1.0"
