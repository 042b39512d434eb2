"""The course's drawings, one module a topic. Each function draws to the numbers it is given.

They take SI floats and return a picture that shows itself in a notebook.
"""
