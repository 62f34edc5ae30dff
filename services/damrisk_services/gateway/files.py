"""Uploads, and how any stored file is sent."""

import hashlib
import io
import itertools
from collections.abc import Iterator
from functools import partial
from typing import IO, BinaryIO

from flask import Blueprint, Response, request, send_file
from werkzeug.exceptions import HTTPException, RequestEntityTooLarge
from werkzeug.wsgi import FileWrapper

from damrisk.errors import InputError
from damrisk_services.contract.media import BYTES, JSON, media_type_of
from damrisk_services.contract.problems import Problem
from damrisk_services.gateway.context import backend, callers_sources, json_response, url

CHUNK_BYTES = 2**20
LONGEST_NAME = 200
# What a form adds to its file: boundaries, headers and a few fields.
FORM_BYTES = 2**16

routes = Blueprint("files", __name__)


@routes.post("/files")
def upload() -> Response:
    request.max_content_length = backend().settings.max_file_bytes + FORM_BYTES
    try:
        name, declared_type, stream = _sent_file()
        chunks = _chunks(stream)
        if not (first := next(chunks, b"")):
            raise InputError(
                "The file is empty. Send its bytes as the body, or as a form's one file"
            )
        name, kind = described(request.args.get("name") or name, declared_type)
        owner = callers_sources().owner
        stored = backend().add_upload(name, kind, itertools.chain([first], chunks), owner)
    except RequestEntityTooLarge:
        raise too_large("The file") from None
    href = url(f"/files/{stored.id}")
    response = json_response({"href": href, "type": stored.type, "title": stored.name}, 201)
    response.headers["Location"] = href
    return response


@routes.get("/files/<upload_id>")
def download(upload_id: str) -> Response:
    stored = callers_sources().upload(upload_id)
    return stored_response(stored.path, stored.name, BYTES, as_attachment=True)


@routes.delete("/files/<upload_id>")
def remove(upload_id: str) -> Response:
    backend().remove_upload(callers_sources().upload(upload_id).id)
    return Response(status=204)


def described(name: str, declared_type: str) -> tuple[str, str]:
    """A plain name for a file, and its media type."""
    last = name.replace("\\", "/").rpartition("/")[2]
    name = "".join(letter for letter in last if letter.isprintable())[-LONGEST_NAME:] or "file"
    return name, JSON if declared_type == JSON and "." not in name else media_type_of(name)


def too_large(subject: str) -> Problem:
    most = backend().settings.max_file_bytes
    return Problem(
        413, f"{subject} is over the file size limit of {most:,} bytes (DAMRISK_MAX_FILE_BYTES)."
    )


def stored_response(path: str, name: str, kind: str, *, as_attachment: bool = False) -> Response:
    try:
        file = backend().archive.store.open(path)
    except FileNotFoundError:
        raise Problem(404, "The file is no longer stored.") from None
    # A stored file never changes, so its path identifies its content.
    etag = hashlib.sha256(path.encode()).hexdigest()[:32]
    return file_response(file, name, kind, as_attachment=as_attachment, etag=etag)


def file_response(
    file: BinaryIO, name: str, kind: str, *, as_attachment: bool = False, etag: str | bool = False
) -> Response:
    """Answers range requests, by which a GIS reads only what it shows."""
    size = file.seek(0, io.SEEK_END)
    file.seek(0)
    response = send_file(file, kind, as_attachment, name, conditional=False, etag=etag)
    # gunicorn's own wrapper cannot seek, and would read up to the range.
    response.response = FileWrapper(file, 2**16)
    response.content_length = size
    response.accept_ranges = "bytes"
    try:
        response.make_conditional(_with_plain_range(size), True, size)
    except HTTPException:
        file.close()
        raise
    return response


def _with_plain_range(size: int) -> dict[str, str]:
    """The request's environment. Several ranges, or a malformed one, get the whole file."""
    environ, asked = dict(request.environ), request.range
    if asked is None or asked.units != "bytes" or len(asked.ranges) > 1:
        environ.pop("HTTP_RANGE", None)
    elif asked.ranges[0][0] < -size:
        environ["HTTP_RANGE"] = "bytes=0-"
    return environ


def _sent_file() -> tuple[str, str, IO[bytes]]:
    if request.mimetype != "multipart/form-data":
        return "", request.mimetype, request.stream
    sent = [file for _, file in request.files.items(multi=True)]
    if len(sent) != 1:
        raise InputError(f"The form must hold one file, not {len(sent)}")
    return sent[0].filename or "", sent[0].mimetype, sent[0].stream


def _chunks(stream: IO[bytes]) -> Iterator[bytes]:
    size = 0
    for chunk in iter(partial(stream.read, CHUNK_BYTES), b""):
        size += len(chunk)
        if size > backend().settings.max_file_bytes:
            raise RequestEntityTooLarge
        yield chunk
    if stream is request.stream and size < (request.content_length or 0):
        raise InputError(f"The file ended after {size:,} of its {request.content_length:,} bytes")
