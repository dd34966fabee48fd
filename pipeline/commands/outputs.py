"""The files that a command is asked to write, which are checked before its work begins."""

from pathlib import Path
from typing import Any

import click

from transfermatrix.errors import InputError
from transfermatrix.writable import require_writable

OUTPUTS = ("output", "report", "plot", "metrics", "summary")
"""The options that name a file to write. Every other path is one to read."""


class WritesFiles(click.Command):
    """A command that has some of those options."""

    def invoke(self, ctx: click.Context) -> Any:
        paths = {name: value for name, value in ctx.params.items() if isinstance(value, Path)}
        sources = [path for name, path in paths.items() if name not in OUTPUTS]
        for name in (name for name in OUTPUTS if name in paths):
            require_writable(paths[name])
            for source in sources:
                if _is_same_file(paths[name], source):
                    raise InputError(f"--{name} would overwrite {source}, which is being read. Choose another name.")
        return super().invoke(ctx)


def _is_same_file(output: Path, source: Path) -> bool:
    try:
        return output.is_file() and output.samefile(source)
    except OSError:  # the source cannot be read, which its reader will say
        return False
