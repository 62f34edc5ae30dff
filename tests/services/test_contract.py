from pathlib import Path

import pytest
from process_contract import check_example

from damrisk_services.contract import catalogue
from damrisk_services.contract.tables import write_csv
from damrisk_services.gateway import openapi

ROOT = Path(__file__).parents[2]
# The slowest example is checked where its figures are too, so that it runs once.
OTHERS = [process for process in catalogue.processes().values() if process.id != "dam-assessment"]


def test_openapi_yaml_is_current():
    is_current = (ROOT / "openapi.yaml").read_text(encoding="utf-8") == openapi.as_yaml()
    assert is_current, "run scripts/generate"


@pytest.mark.parametrize("process", OTHERS, ids=lambda process: process.id)
def test_each_example_keeps_to_its_schemas_and_gives_its_headline_and_plots(stack, process):
    assert check_example(stack, process)["provenance"]["process"] == process.id


def test_text_in_a_csv_is_no_formula():
    written = write_csv({"name": ["=1+1", "@x", "Dam"], "level": [-1.5, 2, 3]})
    assert written.decode("utf-8-sig").split() == ["name,level", "'=1+1,-1.5", "'@x,2", "Dam,3"]
