"""The routes of the OpenAPI definition that are the same whatever the processes are."""

from typing import Any

from damrisk_services.contract.media import BYTES, HTML, JSON, WORKBOOK
from damrisk_services.gateway.openapi_common import (
    BINARY,
    OPENAPI,
    RAW_RESULTS,
    STATUS,
    TEXT,
    answer,
    choice_of,
    guarded,
    list_of,
    object_of,
    problems,
    ref,
)
from damrisk_services.gateway.orders import LONGEST_IDEMPOTENCY_KEY


def _parameter(name: str, place: str, description: str, schema: Any = TEXT) -> dict[str, Any]:
    required = place == "path"
    return {
        "name": name,
        "in": place,
        "description": description,
        "required": required,
        "schema": schema,
    }


def _operation(
    name: str, tag: str, summary: str, responses: dict[str, Any], *parameters: dict[str, Any]
) -> dict[str, Any]:
    operation = {"operationId": name, "summary": summary, "tags": [tag], "responses": responses}
    return operation | ({"parameters": list(parameters)} if parameters else {})


def _ok(description: str, schema: str, *statuses: int) -> dict[str, Any]:
    return {"200": answer(description, ref(schema))} | problems(*statuses)


PREFER = _parameter("Prefer", "header", "`respond-async` for a job to poll; `wait=N` in seconds.")
IDEMPOTENCY_KEY = _parameter(
    "Idempotency-Key",
    "header",
    "The same request with the same key gives the same job.",
    TEXT | {"minLength": 1, "maxLength": LONGEST_IDEMPOTENCY_KEY},
)
WHOLE = {"type": "integer", "minimum": 0}
LIMIT = _parameter("limit", "query", "At most so many.", WHOLE | {"minimum": 1, "default": 100})
JOB_FILTERS = (
    _parameter("type", "query", "Every job is of the type `process`.", list_of(TEXT)),
    _parameter("processID", "query", "Any of these processes.", list_of(TEXT)),
    _parameter("status", "query", "Any of these.", list_of(STATUS)),
    _parameter("label", "query", "`NAME:VALUE`. Each name must match a value.", list_of(TEXT)),
    _parameter("datetime", "query", "When it was created: a time, `a/b`, `a/..` or `../b`."),
    _parameter("minDuration", "query", "It has run for at least so many seconds.", WHOLE),
    _parameter("maxDuration", "query", "It has run for at most so many seconds.", WHOLE),
    _parameter("before", "query", "Where the page begins, as in the `next` link."),
)
JOB = _parameter("jobID", "path", "The id of the job.")
FILE = _parameter("fileID", "path", "The id of the upload.")
STORED_FILE = {
    "200": answer("The file.", BINARY, "*/*"),
    "206": answer("The range that was asked for.", BINARY, "*/*"),
    "304": {"description": "It has not changed."},
    **problems(404, 412, 416),
}
LANDING_PAGE = answer("Links, or for a browser the console.", ref("LandingPage"))
LANDING_PAGE["content"][HTML] = {"schema": TEXT}
ONE_OUTPUT = answer("Its JSON, a table as CSV, or a file.", {})
ONE_OUTPUT["content"]["*/*"] = {"schema": BINARY}
NO_RESULT = problems(400, 404, 410, 500, 507)

_OPEN: dict[str, dict[str, Any]] = {
    "/": {
        "get": _operation(
            "getLandingPage",
            "discovery",
            "Start",
            {"200": LANDING_PAGE},
            _parameter("f", "query", "In place of `Accept`.", choice_of("json", "html")),
        )
    },
    "/conformance": {
        "get": _operation("getConformance", "discovery", "Standards", _ok("URIs.", "Conformance"))
    },
    "/api": {
        "get": _operation(
            "getDefinition",
            "discovery",
            "This definition",
            {"200": answer("OpenAPI 3.0.", {"type": "object"}, OPENAPI)},
        )
    },
    "/processes": {
        "get": _operation(
            "listProcesses",
            "discovery",
            "List the processes",
            _ok("Their summaries.", "ProcessList", 400),
            LIMIT,
            _parameter("offset", "query", "Skip so many.", WHOLE),
        )
    },
    "/processes/{processID}": {
        "get": _operation(
            "describeProcess",
            "discovery",
            "Describe a process",
            _ok("Its inputs, its outputs and an example.", "ProcessDescription", 404),
            _parameter("processID", "path", "The id of the process."),
        )
    },
    "/health/live": {
        "get": _operation("getLive", "health", "The gateway answers", _ok("Yes.", "Health"))
    },
    "/health/ready": {
        "get": _operation("getReady", "health", "It can take jobs", _ok("Yes.", "Health", 503))
    },
    "/metrics": {
        "get": _operation(
            "getMetrics",
            "health",
            "Queue depths, durations and failures",
            {"200": answer("For Prometheus.", TEXT, "text/plain")} | problems(503),
        )
    },
}
_GUARDED: dict[str, dict[str, Any]] = {
    "/key": {
        "get": _operation("getKey", "discovery", "The caller's key", _ok("About it.", "OwnKey"))
    },
    "/jobs": {
        "get": _operation(
            "listJobs",
            "jobs",
            "The caller's jobs, newest first",
            _ok("A page of them.", "JobList", 400),
            LIMIT,
            *JOB_FILTERS,
        )
    },
    "/jobs/{jobID}": {
        "get": _operation(
            "getStatus", "jobs", "Status and progress", _ok("It.", "StatusInfo", 404), JOB
        ),
        "delete": _operation(
            "dismiss",
            "jobs",
            "Stop a job, and remove its results",
            _ok("Its last status.", "StatusInfo", 404),
            JOB,
        ),
    },
    "/jobs/{jobID}/inputs": {
        "get": _operation(
            "getInputs",
            "jobs",
            "The job's request, with defaults filled in",
            _ok("A body that runs it again.", "JobRequest", 404, 410),
            JOB,
        )
    },
    "/jobs/{jobID}/results": {
        "get": _operation(
            "getResults",
            "jobs",
            "The results, as the execution of its process describes them",
            {
                "200": {
                    "description": "In the form that the request asked for.",
                    "content": {JSON: {"schema": {}}, **RAW_RESULTS},
                },
                "204": {"description": "Raw outputs by reference, as `Link` headers."},
                **NO_RESULT,
            },
            JOB,
        )
    },
    "/jobs/{jobID}/results.xlsx": {
        "get": _operation(
            "getWorkbook",
            "jobs",
            "The results as a workbook",
            STORED_FILE | {"200": answer("The workbook.", BINARY, WORKBOOK)} | NO_RESULT,
            JOB,
        )
    },
    "/jobs/{jobID}/results/{output}": {
        "get": _operation(
            "getOutput",
            "jobs",
            "One output",
            STORED_FILE | {"200": ONE_OUTPUT} | NO_RESULT,
            JOB,
            _parameter("output", "path", "Its dotted path. Add `.csv` to that of a table."),
        )
    },
    "/jobs/{jobID}/files/{name}": {
        "get": _operation(
            "getOutputFile",
            "jobs",
            "A file that the job wrote",
            STORED_FILE,
            JOB,
            _parameter("name", "path", "As in the result's link."),
        )
    },
    "/jobs/{jobID}/plots/{name}": {
        "get": _operation(
            "getPlot",
            "jobs",
            "A plot of the result",
            STORED_FILE | NO_RESULT,
            JOB,
            _parameter("name", "path", "Its name in `downloads`, with `.svg` or `.png`."),
        )
    },
    "/files": {
        "post": _operation(
            "uploadFile",
            "files",
            "Upload a file, to name in inputs",
            {"201": answer("Its link.", ref("Link"))} | problems(400, 413, 507),
            _parameter("name", "query", "The name of the file."),
        )
        | {
            "requestBody": {
                "required": True,
                "content": {
                    BYTES: {"schema": BINARY},
                    "multipart/form-data": {"schema": object_of("file", file=BINARY)},
                },
            }
        }
    },
    "/files/{fileID}": {
        "get": _operation("getFile", "files", "Download an upload", STORED_FILE, FILE),
        "delete": _operation(
            "deleteFile",
            "files",
            "Remove an upload",
            {"204": {"description": "It is gone."}} | problems(404),
            FILE,
        ),
    },
}
COMMON_PATHS = _OPEN | {
    path: {
        method: guarded(operation, by_link=method == "get" and path.startswith("/jobs/{jobID}/"))
        for method, operation in operations.items()
    }
    for path, operations in _GUARDED.items()
}
