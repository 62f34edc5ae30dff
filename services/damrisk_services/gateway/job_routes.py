"""The routes of one job: its status, its dismissal, and each thing that it produced."""

import io
from typing import Literal

from flask import Blueprint, Response

from damrisk_services.contract import catalogue, results
from damrisk_services.contract.edge import Source
from damrisk_services.contract.links import File
from damrisk_services.contract.media import media_type_of
from damrisk_services.contract.problems import Problem
from damrisk_services.gateway.answers import linked_result, results_response, status_document
from damrisk_services.gateway.context import backend, callers_sources, json_response
from damrisk_services.gateway.files import file_response, stored_response

routes = Blueprint("jobs", __name__, url_prefix="/jobs/<job_id>")


@routes.get("")
def status(job_id: str) -> Response:
    return json_response(status_document(callers_sources().job(job_id)))


@routes.delete("")
def dismiss(job_id: str) -> Response:
    return json_response(status_document(backend().dismiss(callers_sources().job(job_id))))


@routes.get("/inputs")
def inputs(job_id: str) -> Response:
    """A body that runs the job again."""
    job = callers_sources().job(job_id)
    request = {"inputs": backend().inputs(job), **job.order.wanted, "labels": job.order.labels}
    return json_response(request)


@routes.get("/results")
def all_results(job_id: str) -> Response:
    return results_response(callers_sources().job(job_id))


@routes.get("/results/<name>")
def one_result(job_id: str, name: str) -> Response:
    sources = callers_sources()
    job = sources.job(job_id)
    if not name.endswith(".csv"):
        for output in results.outputs(catalogue.find(job.process), linked_result(job)):
            if output.path == name and not isinstance(output.field, File):
                return json_response(output.value)
    source = sources.output(job, name)
    if source.href.startswith(f"/jobs/{job.id}/files/"):
        return _stored(source)
    return file_response(io.BytesIO(source.read()), source.name, source.media_type)


@routes.get("/files/<path:name>")
def output_file(job_id: str, name: str) -> Response:
    sources = callers_sources()
    return _stored(sources.job_file(sources.job(job_id), name))


@routes.get("/plots/<name>.<any(svg, png):format>")
def plot(job_id: str, name: str, format: Literal["svg", "png"]) -> Response:
    job = callers_sources().job(job_id)
    plots = results.plots(catalogue.find(job.process), backend().result(job))
    if name not in plots:
        raise Problem(404, f"The job has no such plot. It has: {', '.join(plots) or 'none'}.")
    chosen, result = plots[name]
    picture = io.BytesIO(chosen.render(result, format))
    filename = f"{name}.{format}"
    return file_response(picture, filename, media_type_of(filename))


def _stored(source: Source) -> Response:
    return stored_response(source.href.removeprefix("/"), source.name, source.media_type)
