"""From a learning platform's download into ``submitted/``.

``archive`` opens a download; ``layouts``, ``canvas`` and ``loose`` say whose files are whose;
``identity`` gives each student a folder; ``contents`` names the files; ``filing`` puts them there.
"""
