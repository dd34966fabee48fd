"""What `coil check` and `coil design` share: `--report` and its labels, `--strict` and `--ideal`."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar

import click

from transfermatrix.errors import InputError
from transfermatrix.files import write_text
from transfermatrix.quantities.rows import LABELS

Command = TypeVar("Command", bound=Callable[..., Any])
NOT_ACCEPTABLE = 1


def together(*options: Callable[[Any], Any]) -> Callable[[Command], Command]:
    """One decorator for several options, which the help lists in this order."""

    def decorate(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return decorate


def flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _html_path(context: click.Context, option: click.Parameter, path: Path | None) -> Path | None:
    if path and path.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"Cannot write the report to {path}: end its name with .html.")
    return path


_report_option = click.option(
    "--report",
    type=click.Path(path_type=Path),
    metavar="FILE.html",
    callback=_html_path,
    help="Write a page with a drawing that a maker can quote from, and the evidence.",
)
_strict_option = click.option("--strict", is_flag=True, help="Exit with status 1 unless the spring is acceptable.")
ideal_option = click.option(
    "--ideal",
    is_flag=True,
    help="Skip the slow calculation of the bow, for large tables. Bow and fit are then not judged.",
)
_label_options = [click.option(flag(row.name), metavar="TEXT", help=row.meaning) for row in LABELS.values()]
verdict_options = together(_strict_option, _report_option, *_label_options)


def title_from(path: Path) -> str:
    """A file's name, as a title where none is given."""
    return "".join(filter(str.isprintable, click.format_filename(path.stem)))[:100]


def table_title(given: Mapping[str, Any]) -> str | None:
    """The page about a table has a title, and none of a drawing's other labels."""
    if given.get("part_number") or given.get("date"):
        raise InputError("--part-number and --date are for the drawing of one spring, and a table has none.")
    return given.get("title")


def write_report(path: Path, page: str) -> None:
    write_text(path, page)
    click.echo(f"Wrote {click.format_filename(path)}", err=True)
