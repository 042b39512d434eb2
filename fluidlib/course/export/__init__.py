"""From the gradebook back to the learning platform.

``table`` and ``sheet`` read the instructor's file, ``column`` and ``matching`` find the cells,
and ``fill`` fills them.
"""
