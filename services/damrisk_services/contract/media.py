"""Media types, and the one that a file's name implies."""

import mimetypes

BYTES = "application/octet-stream"
CSV = "text/csv"
GEOJSON = "application/geo+json"
GEOTIFF = "image/tiff; application=geotiff; profile=cloud-optimized"
HTML = "text/html"
JSON = "application/json"
NPZ = "application/x-npz"
PNG = "image/png"
PROBLEM = "application/problem+json"
SVG = "image/svg+xml"
WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

# Ours do not go by the system's table, which differs between machines.
_BY_SUFFIX = {
    "csv": CSV,
    "geojson": GEOJSON,
    "html": HTML,
    "json": JSON,
    "npz": NPZ,
    "png": PNG,
    "svg": SVG,
    "tif": GEOTIFF,
    "xlsx": WORKBOOK,
}


def media_type_of(name: str) -> str:
    ours = _BY_SUFFIX.get(name.rpartition(".")[2].lower())
    return ours or mimetypes.guess_type(name)[0] or BYTES
