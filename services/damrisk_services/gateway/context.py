"""What every route needs: the backend, the caller, its query, and links that lead back here."""

import re
from typing import Any
from urllib.parse import quote

from flask import Response, current_app, g, request

from damrisk.errors import InputError
from damrisk_services.contract.documents import dump_json
from damrisk_services.contract.media import JSON
from damrisk_services.contract.problems import Problem
from damrisk_services.gateway.callers import Caller, identify
from damrisk_services.jobs import Backend
from damrisk_services.jobs.sources import StoredSources
from damrisk_services.settings import HOST

OGC_RELATIONS = "http://www.opengis.net/def/rel/ogc/1.0/"


def backend() -> Backend:
    return current_app.extensions["damrisk"]


def caller() -> Caller:
    """Raises the 401, 403 or 429 that keeps this request out."""
    if "caller" not in g:
        found = identify(backend(), request)
        current_app.extensions["rate"].count(found.owner)
        g.caller = found
    return g.caller


def callers_sources() -> StoredSources:
    return StoredSources(backend(), caller().owner)


def whole_number(name: str, default: int, *, lowest: int) -> int:
    text = request.args.get(name, str(default))
    if not (text.isascii() and text.isdecimal() and len(text) < 100 and int(text) >= lowest):
        raise InputError(f"must be a whole number of at least {lowest}", name)
    return int(text)


def url(path: str) -> str:
    # Werkzeug drops a host with an underscore, which is common among containers.
    host = request.host or request.headers.get("Host", "")
    if not re.fullmatch(HOST, host, re.ASCII | re.IGNORECASE):
        raise Problem(400, f"Links cannot be made for the host {host[:100]!a}.")
    return f"{request.scheme}://{host}{quote(request.script_root)}{path}"


def signed_url(path: str) -> str:
    """A link that opens with no header. Where no keys are in use, any link does."""
    key, plain = caller().key, url(quote(path))
    return f"{plain}?{key.sign(path, caller().links_expire)}" if key else plain


def link(path: str, rel: str, title: str, media_type: str = JSON) -> dict[str, str]:
    return {"href": url(path), "rel": rel, "type": media_type, "title": title}


def json_response(document: Any, status: int = 200, media_type: str = JSON) -> Response:
    return Response(dump_json(document), status, content_type=media_type)
