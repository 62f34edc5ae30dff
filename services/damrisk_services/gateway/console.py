"""The pages for people: the console and Swagger UI. They hold no data, so they need no key."""

from pathlib import Path
from urllib.parse import urlsplit

import flask_swagger_ui
from flask import Blueprint, Response, render_template, request, send_from_directory

import damrisk
from damrisk_services.contract.media import HTML, JSON
from damrisk_services.gateway.context import url

PAGES = Path(__file__).with_name("pages")
SWAGGER_UI = Path(flask_swagger_ui.__file__).with_name("dist")
POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)
# With this, the browser refuses to read any text as markup.
ONLY_TEXT = "; require-trusted-types-for 'script'; trusted-types 'none'"

routes = Blueprint("console", __name__, template_folder=PAGES / "templates")


def wants_page() -> bool:
    """A browser prefers HTML. As in other OGC services, `f` overrides that."""
    if (asked := request.args.get("f")) in ("html", "json"):
        return asked == "html"
    return request.accept_mimetypes.best_match([JSON, HTML]) == HTML


@routes.get("/console")
def page() -> Response:
    return _page("console.html", POLICY + ONLY_TEXT)


@routes.get("/docs")
def swagger_ui() -> Response:
    return _page(
        "swagger.html", POLICY.replace("style-src 'self'", "style-src 'self' 'unsafe-inline'")
    )


@routes.get("/console/static/<path:name>")
def asset(name: str) -> Response:
    return send_from_directory(PAGES / "static", name)


@routes.get("/docs/<any('swagger-ui-bundle.js', 'swagger-ui.css'):name>")
def swagger_asset(name: str) -> Response:
    return send_from_directory(SWAGGER_UI, name)


def _page(template: str, policy: str) -> Response:
    # With no host in it, the root is right behind any proxy.
    html = render_template(template, root=urlsplit(url("")).path, version=damrisk.__version__)
    headers = {"Content-Security-Policy": policy, "Referrer-Policy": "same-origin"}
    return Response(html, headers=headers, mimetype=HTML)
