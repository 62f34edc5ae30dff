"""Reading a file of inputs, and finding the files that it names."""

import itertools
import re
from pathlib import Path
from typing import Any

import yaml

from damrisk.errors import InputError
from damrisk_services.contract.documents import check_document, parse_json, unique_keys

SCALARS = {
    "null": r"~|null|Null|NULL|",
    "bool": r"true|True|TRUE|false|False|FALSE",
    "int": r"[-+]?(0|[1-9][0-9]*)",
    "float": r"[-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)([eE][-+]?[0-9]+)?|[-+]?\.(inf|Inf)|\.(nan|NaN)",
    "merge": r"<<",
}
NUMBER_TAGS = {"tag:yaml.org,2002:int", "tag:yaml.org,2002:float"}
FILE_NAME = re.compile(r".{1,80}\.(csv|tsv|txt|xlsx|rdb|tiff?|asc|geojson|npz)", re.IGNORECASE)


class Loader(yaml.SafeLoader):
    """Scalars as in YAML 1.2. In 1.1, 1e6 is text, 010 is 8, 1:30 is 90 and `no` is false."""

    yaml_implicit_resolvers: dict[Any, Any] = {}  # noqa: RUF012

    def construct_sequence(self, node: yaml.SequenceNode, deep: bool = False) -> Any:
        """Refuses [1,000] and [2,5, 3,5], which YAML reads as twice as many numbers."""
        pairs = [pair for pair in itertools.pairwise(node.value) if _are_numbers_in_a_line(*pair)]
        tight = [after for before, after in pairs if _touch(before, after)]
        if tight and (len(tight) < len(pairs) or any(re.match(r"0\d", one.value) for one in tight)):
            raise _comma_in_number(tight[0])
        return super().construct_sequence(node, deep)

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> Any:
        """Refuses {width: 7,5}, which YAML reads as a width of 7 and a further name."""
        for (_, value), (key, _) in itertools.pairwise(node.value):
            if _are_numbers_in_a_line(value, key) and _touch(value, key):
                raise _comma_in_number(key)
        unique_keys([(str(key.value), None) for key, _ in node.value])
        return {str(key): value for key, value in super().construct_mapping(node, deep).items()}


for _tag, _pattern in SCALARS.items():
    Loader.add_implicit_resolver(f"tag:yaml.org,2002:{_tag}", re.compile(f"({_pattern})$"), None)


def _are_numbers_in_a_line(before: yaml.Node, after: yaml.Node) -> bool:
    return {before.tag, after.tag} <= NUMBER_TAGS and before.end_mark.line == after.start_mark.line


def _touch(before: yaml.Node, after: yaml.Node) -> bool:
    """Whether only a comma parts them."""
    return bool(after.start_mark.column - before.end_mark.column == 1)


def _comma_in_number(node: yaml.Node) -> InputError:
    return InputError(
        f"has a comma at line {node.start_mark.line + 1} that could lie within a number. Use "
        "decimal points, no thousands separators, and a space after each comma"
    )


def read_inputs(path: Path) -> dict[str, Any]:
    """The inputs by name, or a whole execute request that holds them."""
    data = path.read_bytes()
    try:
        inputs = parse_json(data) if path.suffix.lower() == ".json" else _parse_yaml(data)
    except InputError as error:
        raise InputError(f"{path} {error.message}") from None
    if not isinstance(inputs, dict):
        raise InputError(f"{path} must hold the inputs by name.")
    is_request = isinstance(inputs.get("inputs"), dict)
    return inputs["inputs"] if is_request and set(inputs) <= {"inputs", "response"} else inputs


def _parse_yaml(data: bytes) -> Any:
    try:
        document = yaml.load(data, Loader)
    except InputError:
        raise
    except yaml.reader.ReaderError as error:
        line = data.count(b"\n", 0, error.position) + 1
        raise InputError(f"is not UTF-8 text, near line {line}. Save it as UTF-8") from None
    except (yaml.YAMLError, ValueError, RecursionError) as error:
        reason = " ".join(str(error).replace('in "<byte string>",', "at").split())
        raise InputError(f"is not valid YAML: {reason}") from None
    check_document(document)
    return document


def with_files(node: Any, folder: Path, path: tuple[str | int, ...] = ()) -> Any:
    """Make a `Path` of each href that names a file from `folder`, for the client to upload."""
    if isinstance(node, list):
        return [with_files(item, folder, (*path, at)) for at, item in enumerate(node)]
    if isinstance(node, str) and _is_bare_file(node, folder, path[-1]):
        raise InputError(f'to name a file, write {{"href": "{node}"}}', *path)
    if not isinstance(node, dict) or node.get("type") in ("Feature", "FeatureCollection"):
        return node
    href = node.get("href")
    if not isinstance(href, str):
        return {key: with_files(item, folder, (*path, key)) for key, item in node.items()}
    if href.startswith(("http://", "https://")):
        return node
    file = Path(href).expanduser() if href.startswith("~/") else folder / href
    if file.is_file():
        return node | {"href": file}
    if href.startswith(("/files/", "/jobs/")):
        return node
    raise InputError(f"there is no file {file}", *path)


def _is_bare_file(text: str, folder: Path, key: str | int) -> bool:
    """Names and the cells of a table may be any text."""
    is_free_text = key == "name" or isinstance(key, int)
    return not is_free_text and bool(FILE_NAME.fullmatch(text)) and (folder / text).is_file()
