"""A job's status, and its results in each form that OGC API - Processes defines."""

import base64
import uuid
from datetime import UTC, datetime
from typing import Any

from flask import Response

from damrisk_services.contract import catalogue, results
from damrisk_services.contract.documents import dump_json
from damrisk_services.contract.links import File
from damrisk_services.contract.media import CSV, JSON
from damrisk_services.contract.problems import Problem
from damrisk_services.contract.tables import Table
from damrisk_services.gateway.context import OGC_RELATIONS, backend, json_response, link, signed_url
from damrisk_services.jobs import Job, retention
from damrisk_services.jobs.sources import StoredSources


def status_document(job: Job) -> dict[str, Any]:
    path = f"/jobs/{job.id}"
    document: dict[str, Any] = {
        "type": "process",
        "jobID": job.id,
        "processID": job.process,
        "status": job.status,
        "progress": 100 if job.status == "successful" else min(int(100 * job.progress), 99),
        "labels": job.order.labels,
        "links": [link(path, "self", "Its status")],
    }
    times = {name: getattr(job, name) for name in ("created", "started", "finished", "updated")}
    times["expires"] = retention.expiry(backend(), job.finished)
    document |= {name: _moment(seconds) for name, seconds in times.items() if seconds is not None}
    if job.delivery:
        document["callback"] = job.delivery
    if job.status != "dismissed":
        document["links"].append(link(f"{path}/inputs", "via", "Its request"))
    if job.status == "successful":
        document["links"].append(link(f"{path}/results", OGC_RELATIONS + "results", "Its results"))
    elif job.status == "failed" and job.problem:
        document["message"] = job.problem.detail
        document["links"].append(link(f"{path}/results", OGC_RELATIONS + "exceptions", "Why not"))
    return document


def linked_result(job: Job) -> dict[str, Any]:
    """The stored result with its downloads, and with links that the caller can follow."""
    process, result = catalogue.find(job.process), backend().result(job)
    result["downloads"] = results.downloads(process, result, f"/jobs/{job.id}")
    files = [out.value for out in results.outputs(process, result) if isinstance(out.field, File)]
    for target in (*files, *result["downloads"]):
        target["href"] = signed_url(target["href"])
    return result


def results_document(job: Job) -> dict[str, Any]:
    return {output.name: output.in_document() for output in _outputs(job)}


def results_response(job: Job) -> Response:
    if job.order.wanted["response"] == "document":
        return json_response(results_document(job))
    if not (outputs := _outputs(job)):
        names = ", ".join(job.order.wanted["outputs"])
        raise Problem(404, f"For these inputs, the job has no output {names}.")
    if all(output.mode == "reference" for output in outputs):
        response = Response(status=204)
        for output in outputs:
            target = f'<{output.href}>; rel="{OGC_RELATIONS}results"; type="{output.media_type}"'
            response.headers.add("Link", f'{target}; title="{output.name}"')
        return response
    if len(job.order.wanted["outputs"]) == 1:
        return Response(outputs[0].content(), mimetype=outputs[0].media_type)
    boundary, first_type = uuid.uuid4().hex, outputs[0].media_type.partition(";")[0]
    parts = [f"--{boundary}\r\n".encode() + output.as_part() + b"\r\n" for output in outputs]
    return Response(
        b"".join(parts) + f"--{boundary}--\r\n".encode(),
        content_type=f'multipart/related; boundary={boundary}; type="{first_type}"',
    )


def _moment(seconds: float) -> str:
    moment = datetime.fromtimestamp(seconds, UTC).isoformat(timespec="milliseconds")
    return moment.replace("+00:00", "Z")


def _outputs(job: Job) -> list["_Output"]:
    fields, result = catalogue.find(job.process).output_fields, linked_result(job)
    wanted = job.order.wanted["outputs"] or {name: {} for name in result}
    return [
        _Output(job, results.Output(name, fields[name], result[name]), how)
        for name, how in wanted.items()
        if name in result
    ]


class _Output:
    def __init__(self, job: Job, output: results.Output, wanted: dict[str, Any]) -> None:
        self.job, self.name, self.field, self.value = job, output.path, output.field, output.value
        self.mode = wanted.get("transmissionMode")
        self.is_file = isinstance(self.field, File)
        as_asked = wanted.get("format", {}).get("mediaType", JSON)
        self.media_type = self.value["type"] if self.is_file else as_asked

    @property
    def href(self) -> str:
        if self.is_file:
            return self.value["href"]
        suffix = ".csv" if self.media_type == CSV else ""
        return signed_url(f"/jobs/{self.job.id}/results/{self.name}{suffix}")

    def content(self) -> bytes:
        if self.is_file:
            return StoredSources(backend(), self.job.owner).output(self.job, self.name).read()
        if isinstance(self.field, Table) and self.media_type == CSV:
            return self.field.csv(self.value, self.job.units)
        return dump_json(self.value)

    def in_document(self) -> Any:
        """A file is a link, unless the caller asks for its value in so many words."""
        if self.mode == "reference" or (self.is_file and self.mode is None):
            return {"href": self.href, "type": self.media_type}
        if self.is_file:
            encoded = base64.b64encode(self.content()).decode()
            return {"value": encoded, "encoding": "base64", "mediaType": self.media_type}
        if self.media_type == CSV:
            return {"value": self.content().decode("utf-8-sig"), "mediaType": CSV}
        return {"value": self.value} if isinstance(self.value, dict) else self.value

    def as_part(self) -> bytes:
        head = f"Content-ID: <{self.name}>\r\nContent-Type: {self.media_type}\r\n"
        if self.mode == "reference":
            return f"{head}Content-Location: {self.href}\r\n\r\n".encode()
        return f"{head}\r\n".encode() + self.content()
