"""The arguments and options that several commands share."""

import re
from dataclasses import replace
from pathlib import Path

import click

from damrisk_services.settings import Settings

WANTS_JSON = "damrisk.json"


def _note_json(context: click.Context, option: click.Parameter, wanted: bool) -> bool:
    """So that a failure is printed as JSON too."""
    context.meta[WANTS_JSON] = wanted
    return wanted


def _labels(
    context: click.Context, option: click.Parameter, pairs: tuple[str, ...]
) -> dict[str, str]:
    labels = {}
    for pair in pairs:
        name, equals, value = pair.partition("=")
        if not equals or name in labels:
            raise click.BadParameter("give each label once, as NAME=VALUE")
        labels[name] = value
    return labels


def _job_id(context: click.Context, option: click.Parameter, job: str) -> str:
    if not re.fullmatch(r"[\w-]+", job, re.ASCII):
        raise click.BadParameter("must be the id of a job, as `damrisk jobs` lists them")
    return job


def _settings(context: click.Context, option: click.Parameter, data_dir: Path | None) -> Settings:
    found = Settings.from_environment()
    return replace(found, data_dir=data_dir or found.data_dir)


job = click.argument("job", callback=_job_id)
inputs = click.argument("inputs", type=click.Path(exists=True, dir_okay=False, path_type=Path))
as_json = click.option(
    "--json", "as_json", is_flag=True, callback=_note_json, help="Print JSON, for programs."
)
labels = click.option(
    "--label",
    "labels",
    multiple=True,
    metavar="NAME=VALUE",
    callback=_labels,
    help="A label of the job, such as asset=D-17. May be repeated.",
)
api_key = click.option(
    "--api-key", envvar="DAMRISK_API_KEY", show_envvar=True, help="Where the gateway needs one."
)
server = click.option(
    "--server",
    envvar="DAMRISK_URL",
    default="http://127.0.0.1:8000",
    show_default=True,
    show_envvar=True,
    help="The gateway's URL.",
)
server_or_temporary = click.option(
    "--server",
    envvar="DAMRISK_URL",
    show_envvar=True,
    help="A gateway's URL. Without it, a temporary one starts.",
)
folder = click.option(
    "--output",
    "-o",
    "folder",
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder to save in. By default, a new one in damrisk-results.",
)
settings = click.option(
    "--data-dir",
    "settings",
    type=click.Path(file_okay=False, path_type=Path),
    callback=_settings,
    help="Where the service keeps its jobs, files and keys.",
)
