"""The entry point of `coil`. A subcommand's module loads when it is asked for, and its libraries when it runs."""

import logging
import sys
from importlib import import_module
from typing import Any

import click

from transfermatrix import __version__
from transfermatrix.errors import InputError

from .console import print_in_any_encoding
from .process import clear_up_when_ended, through_outlet

COMMANDS = ("check", "predict", "design", "serve", "chart", "study", "generate", "train", "evaluate", "export")
BAD_INPUT = 2


class _Coil(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = getattr(import_module(f".commands.{cmd_name}", __package__), cmd_name)
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except (InputError, click.UsageError) as error:
            message = error.format_message() if isinstance(error, click.UsageError) else str(error)
            click.echo(f"Error: {' '.join(message.split())}", err=True)
            ctx.exit(BAD_INPUT)


@click.group(cls=_Coil, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(__version__, prog_name="coil")
def coil() -> None:
    """Check and design helical springs: their strength, fatigue, buckling, bow and fit.

    Exit status is 0 for an answer, 1 for no feasible design or some failed rows, and 2 for bad input.
    """


def main() -> None:
    """Run `coil`, with the library's notices on standard error."""
    clear_up_when_ended()
    answers, _ = through_outlet("stdout"), through_outlet("stderr")
    print_in_any_encoding()
    notices = logging.getLogger("transfermatrix")
    notices.addHandler(logging.StreamHandler(sys.stderr))
    notices.setLevel(logging.INFO)
    try:
        coil()
    except SystemExit:
        if answers and answers.failure:
            click.echo(f"Error: Cannot write to standard output: {answers.failure}.", err=True)
            sys.exit(BAD_INPUT)
        raise
