"""The OpenAPI definition, derived from the declarations of the processes."""

from collections.abc import Callable
from functools import cache
from typing import Any

import yaml
from apispec import APISpec

import damrisk
from damrisk_services.contract import Process, catalogue
from damrisk_services.contract.fields import Field, JsonSchema, Namer
from damrisk_services.contract.links import File
from damrisk_services.contract.media import CSV, JSON
from damrisk_services.contract.records import object_schema
from damrisk_services.gateway.openapi_common import (
    COMMON_SCHEMAS,
    RAW_RESULTS,
    SECURITY_SCHEMES,
    answer,
    guarded,
    problems,
    ref,
)
from damrisk_services.gateway.openapi_paths import COMMON_PATHS, IDEMPOTENCY_KEY, PREFER
from damrisk_services.gateway.orders import media_types

SUMMARY = "The flood safety of dams: overtopping, gates, inspection and breach."


@cache
def definition() -> dict[str, Any]:
    spec = APISpec("damrisk", damrisk.__version__, "3.0.3", info={"description": SUMMARY})
    schemas = dict(COMMON_SCHEMAS)

    def named(name: str, make: Callable[[], JsonSchema]) -> JsonSchema:
        made = make()
        if schemas.setdefault(name, made) != made:
            raise LookupError(f"two different records are named {name}")
        return ref(name)

    for path, operations in COMMON_PATHS.items():
        spec.path(path, operations=operations)
    for process in catalogue.processes().values():
        for action, describe in (("execution", _execution), ("validation", _validation)):
            operation = guarded(describe(process, named))
            spec.path(f"/processes/{process.id}/{action}", operations={"post": operation})
    for name, scheme in SECURITY_SCHEMES.items():
        spec.components.security_scheme(name, scheme)
    for name in sorted(schemas):
        spec.components.schema(name, schemas[name])
    return spec.to_dict()


def as_yaml() -> str:
    class Plain(yaml.SafeDumper):
        def ignore_aliases(self, data: Any) -> bool:
            return True

    return yaml.dump(
        definition(),
        Dumper=Plain,
        sort_keys=False,
        allow_unicode=True,
        width=100,
        default_flow_style=None,
    )


def _request(process: Process, named: Namer) -> dict[str, Any]:
    fields = process.input_fields
    inputs = object_schema(
        {name: field.json_schema(named) for name, field in fields.items()},
        [name for name, field in fields.items() if field.required],
    )
    inputs["description"] = 'Each input may also be wrapped as {"value": …}, or link to its JSON.'
    request = {
        "type": "object",
        "required": ["inputs"],
        "properties": {
            "inputs": named(catalogue.schema_name(process, "Inputs"), lambda: inputs),
            "outputs": object_schema(dict.fromkeys(process.output_fields, ref("WantedOutput")), []),
            "response": {"type": "string", "enum": ["raw", "document"], "default": "raw"},
            "labels": ref("Labels"),
            "subscriber": ref("Subscriber"),
        },
        "example": {"inputs": process.example, "response": "document"},
    }
    schema = named(catalogue.schema_name(process, "Request"), lambda: request)
    return {"required": True, "content": {JSON: {"schema": schema}}}


def _execution(process: Process, named: Namer) -> dict[str, Any]:
    results = object_schema(
        {name: _in_document(field, named) for name, field in process.output_fields.items()}, []
    )
    document = named(catalogue.schema_name(process, "Results"), lambda: results)
    # A raw response with one output is that output's own JSON, whatever its shape.
    either = {"anyOf": [document, {"description": "The one output of a raw response."}]}
    finished = answer("The results. With `response: document`, as JSON.", either)
    finished["content"] |= RAW_RESULTS
    return {
        "operationId": "execute" + catalogue.schema_name(process, ""),
        "summary": process.title,
        "description": process.description,
        "tags": ["execution"],
        "parameters": [PREFER, IDEMPOTENCY_KEY],
        "requestBody": _request(process, named),
        "responses": {
            "200": finished,
            "201": answer("The job is stored; poll its `Location`.", ref("StatusInfo")),
            "204": {"description": "Raw outputs by reference, as `Link` headers."},
            **problems(400, 404, 410, 413, 422, 500, 507),
        },
        "callbacks": {
            member: _callback(member, schema)
            for member, schema in (
                ("successUri", document),
                ("inProgressUri", ref("StatusInfo")),
                ("failedUri", ref("Problem")),
            )
        },
    }


def _callback(member: str, schema: JsonSchema) -> dict[str, Any]:
    call = {
        "requestBody": answer("Signed as Standard Webhooks.", schema),
        "responses": {"2XX": {"description": "It is received."}},
    }
    return {f"{{$request.body#/subscriber/{member}}}": {"post": call}}


def _validation(process: Process, named: Namer) -> dict[str, Any]:
    return {
        "operationId": "validate" + catalogue.schema_name(process, ""),
        "summary": f"Check a request for {process.id} without running it",
        "tags": ["validation"],
        "requestBody": _request(process, named),
        "responses": {
            "200": answer("It would be accepted.", ref("Validation")),
            **problems(400, 413, 507),
        },
    }


def _in_document(field: Field, named: Namer) -> JsonSchema:
    """Objects are wrapped, and any output is a link if the request asks for that."""
    link = File("", "").json_shape(named)
    if isinstance(field, File):
        return {"description": field.documentation, "anyOf": [link, ref("InlineFile")]}
    value = field.json_shape(named)
    if value.get("type", "object") == "object":
        value = object_schema({"value": value}, ["value"])
    as_csv = [ref("InlineFile")] if CSV in media_types(field) else []
    return {"description": field.documentation, "anyOf": [value, link, *as_csv]}
