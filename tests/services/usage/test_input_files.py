import pytest

from damrisk.errors import InputError
from damrisk_services.cli.input_files import read_inputs, with_files


@pytest.fixture
def read(tmp_path):
    def written_and_read(name, content):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_inputs(tmp_path / name)

    return written_and_read


def test_yaml_is_read_as_a_person_means_it(read):
    text = "\ufeffa: 1e6\nb: 010\nc: no\nd: 1:30\ne: 2020-01-01\nf: true\ng: [1,2,\n  0,4]"
    expected = {"a": 1e6, "b": 10, "c": "no", "d": "1:30", "e": "2020-01-01", "f": True}
    assert read("in.yaml", text) == expected | {"g": [1, 2, 0, 4]}


@pytest.mark.parametrize("name", ["in.json", "in.yaml"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_saved_on_windows_are_read(read, name, encoding):
    assert read(name, '{"name": "Süd"}\r\n'.encode(encoding)) == {"name": "Süd"}


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("in.yaml", "a: 1\npeaks: [212,5, 148,3]", "comma at line 2"),
        ("in.yaml", "volume: [0, 1,000, 20,000]", "comma at line 1"),
        ("in.yaml", "return_periods_years: [10,000]", "comma at line 1"),
        ("in.yaml", "outlets: [{width: 7,5, gates: 3}]", "comma at line 1"),
        ("in.yaml", "a: 1\na: 2", "twice"),
        ("in.yaml", "a: 1\nname: Süd".encode("cp1252"), "not UTF-8 text, near line 2"),
        ("in.yaml", "a:\n\tb: 1", "at line 2"),
        ("in.json", '{\n"name": "Süd"}'.encode("cp1252"), "not UTF-8 text, near line 2"),
        ("in.json", " \n", "it is empty"),
        ("in.json", '{"a": [1, 2,\n]}', "Remove the comma"),
        ("in.json", '{"a": 1,\n}', "Remove the comma"),
        ("in.json", '{"a": 1 // checked\n}', "line 1, column 9. JSON has no comments"),
        ("in.json", "```json\n{}\n```", "backticks"),
        ("in.json", "{'a': 1}", "double quotes"),
        ("in.json", '{"width": 7,5}', "decimal point"),
    ],
)
def test_an_unclear_file_is_refused_with_its_cause(read, name, content, cause):
    with pytest.raises(InputError, match=cause):
        read(name, content)


def test_any_name_is_a_file_and_any_url_stays_a_link(tmp_path):
    (tmp_path / "~peaks.csv").touch()
    link = {"href": "https://data.example/dem.tif?signature=" + "a" * 400}
    found = with_files({"peaks": {"href": "~peaks.csv"}, "terrain": link}, tmp_path)
    assert found == {"peaks": {"href": tmp_path / "~peaks.csv"}, "terrain": link}


def test_a_file_named_without_href_is_pointed_out(tmp_path):
    (tmp_path / "peaks.csv").touch()
    assert with_files({"name": "peaks.csv"}, tmp_path) == {"name": "peaks.csv"}
    with pytest.raises(InputError, match=r'write \{"href": "peaks.csv"\}'):
        with_files({"peaks": "peaks.csv"}, tmp_path)
