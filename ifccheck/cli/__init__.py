"""The `ifccheck` command. Each command imports what it needs only when it runs, so that help is quick."""

from typing import Annotated

import typer

from ifccheck.cli import batch, models, references
from ifccheck.process_tuning import prepare_process
from ifccheck.version import VERSION

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    models.check,
    batch.batch,
    models.inspect,
    references.rules,
    models.init,
    models.forces_template,
    references.ids,
    references.schema,
):
    app.command()(command)


def _show_version(asked: bool) -> None:
    if asked:
        typer.echo(f"ifccheck {VERSION}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Checks the reinforced concrete in IFC models against NSR-98 and NSR-10."""


def main() -> None:
    prepare_process()
    app(prog_name="ifccheck")
