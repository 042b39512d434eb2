"""The classroom pages, served by Voilà from a notebook of one cell."""

import os
import tempfile
from pathlib import Path

import nbformat

from fluidlib import widgets
from fluidlib._core.files import UserError
from fluidlib.launch import serve
from fluidlib.widgets import own


def open_classroom(widget: str, *, browser: bool, port: int | None) -> int:
    widget = widget.lower().replace("-", "_")
    if widget and widget not in dir(widgets):
        raise UserError(f"There is no widget “{widget}”. Choose from {', '.join(dir(widgets))}.")
    for path in own.own_files().values():
        own.load_own(path)  # a fault is easier to read here than on the screen
    cell = nbformat.v4.new_code_cell(
        f"from fluidlib.widgets.classroom import show_page\nshow_page({widget!r})"
    )
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    # Voilà looks for templates along JUPYTER_PATH. Ours asks nothing of the network.
    search = filter(None, [str(Path(__file__).parent), os.environ.get("JUPYTER_PATH")])
    with tempfile.TemporaryDirectory(prefix="fluidlib-", ignore_cleanup_errors=True) as folder:
        page = Path(folder, "fluidlib.ipynb")
        nbformat.write(
            nbformat.v4.new_notebook(cells=[cell], metadata={"kernelspec": kernel}), page
        )
        arguments = [
            "voila",
            page.name,
            "--template=classroom",
            "--Voila.ip=127.0.0.1",
            f"--Voila.open_browser={browser}",
            "--VoilaConfiguration.extension_denylist=@jupyter/nbgrader",
            "--MappingKernelManager.cull_idle_timeout=600",  # only kernels whose page is closed
        ]
        environment = {
            "JUPYTER_PATH": os.pathsep.join(search),
            own.FOLDER_VARIABLE: str(own.own_folder() or ""),
        }
        return serve(arguments, page.parent, port, **environment)
