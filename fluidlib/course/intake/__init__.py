"""From a learning platform's download into ``submitted/``.

``archive`` opens a download, ``layouts`` and ``loose`` say whose files are whose, ``ownership``
checks that they are for this assignment, ``identity`` gives each student a folder, and ``filing``
puts the work there.
"""
