"""docs/operating.md is held to the code."""

import re
import shutil
import signal
import subprocess
from dataclasses import fields

from deployment_files import ROOT
from prometheus_client.parser import text_string_to_metric_families
from real_stack import started

from damrisk_services.contract import catalogue
from damrisk_services.jobs.ledger import Ledger
from damrisk_services.settings import Settings

PAGE = (ROOT / "docs/operating.md").read_text()


def test_the_table_has_every_setting_with_its_default_and_its_meaning():
    rows = re.findall(r"^\| `(DAMRISK_\w+)` \| (?:none|`(.+?)`) \| (.+) \|$", PAGE, re.MULTILINE)
    assert {variable: meaning for variable, _, meaning in rows} == {
        f"DAMRISK_{item.name.upper()}": item.metadata["meaning"] for item in fields(Settings)
    }
    stated = {variable: default for variable, default, _ in rows}
    assert Settings.from_environment(stated) == Settings()
    for item in fields(Settings):
        assert bool(stated[f"DAMRISK_{item.name.upper()}"]) == (item.default not in ("", ()))


def test_the_table_has_every_metric(stack):
    served = {
        metric.name + ("_total" if metric.type == "counter" else "")
        for metric in text_string_to_metric_families(stack.http.get("/metrics").text)
    }
    assert set(re.findall(r"^\| `(damrisk_\w+)` \|", PAGE, re.MULTILINE)) == served


def test_a_backup_is_restored_as_the_page_says_and_a_later_job_is_unknown(stack, tmp_path):
    inputs, redis = catalogue.find("gate-availability").example, tmp_path / "redis"
    kept = stack.submit("gate-availability", inputs)
    curve = stack.wait(kept)["curve"]
    with Ledger(stack.redis_url).redis as server:
        server.save()
    redis.mkdir()
    shutil.move(stack.folder / "redis/dump.rdb", redis / "ledger.rdb")
    stack.wait(later := stack.submit("gate-availability", inputs))
    for job in (kept, later):
        shutil.copytree(stack.folder / "jobs" / job, tmp_path / "jobs" / job)
    recipe = re.search(r"```sh\n(mkdir appendonlydir.+?)```", PAGE, re.DOTALL)[1]
    subprocess.run(["sh", "-ec", recipe], cwd=redis, check=True)
    with started(tmp_path) as restored:
        assert restored.wait(kept)["curve"] == curve
        assert restored.http.get(f"/jobs/{later}").status_code == 404
        assert restored.run("gate-availability", inputs)["curve"] == curve
        restored.supervisor.send_signal(signal.SIGQUIT)
