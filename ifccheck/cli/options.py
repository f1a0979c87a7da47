"""The arguments and options that commands share. The API checks their values."""

from pathlib import Path
from typing import Annotated, Any

import typer


def option(name: str, metavar: str, words: str) -> Any:
    return typer.Option(name, metavar=metavar, help=words, show_default=False)


def switch(name: str, words: str) -> Any:
    return typer.Option(name, help=words)


Models = Annotated[
    list[Path],
    typer.Argument(metavar="MODEL", help="IFC files. Several are one building.", show_default=False),
]
Code = Annotated[str | None, option("--code", "nsr-98|nsr-10", "The edition. Default: nsr-98.")]
Config = Annotated[Path | None, option("--config", "FILE", "The project file. An option beats it.")]
Mapping = Annotated[
    str | None, option("--mapping", "NAME|FILE", "The mapping profile. Default: from each file's header.")
]
Fc = Annotated[str | None, option("--fc", "MPA", "f'c of the members that state none.")]
Fy = Annotated[str | None, option("--fy", "MPA", "fy of the bars that state none.")]
Lang = Annotated[str | None, option("--lang", "en|es", "The language. Default: en.")]
Formats = Annotated[
    list[str] | None, option("--format", "LIST", "Of bcf, pdf, json, junit, xlsx. Default: bcf,pdf,json.")
]
Dissipation = Annotated[
    str | None, option("--dissipation", "dmi|dmo|des", "The energy dissipation class. Default: dmi.")
]
Select = Annotated[list[str] | None, option("--select", "IDS", "Run only these rules.")]
Ignore = Annotated[list[str] | None, option("--ignore", "IDS", "Do not run these rules.")]
BcfVersion = Annotated[str, option("--bcf-version", "2.1|3.0", "Default: 2.1.")]
TopicsBy = Annotated[str, option("--topics-by", "member|rule", "What a BCF topic gathers. Default: member.")]
ExitZero = Annotated[bool, switch("--exit-zero", "Exit with 0 whatever the verdict is.")]
