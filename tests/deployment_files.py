"""Reading docker/ and k8s/, and finding the tools that check them."""

import json
import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path

import pytest
import yaml

ROOT = Path(__file__).parent.parent
# The tools in the environment come first, whether or not the environment is activated.
PATH = f"{Path(sys.executable).parent}{os.pathsep}{os.environ.get('PATH', '')}"


def tool(name):
    if not (found := shutil.which(name, path=PATH)):
        pytest.skip(f"{name} is not installed.")
    return found


def output_of(*command):
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@dataclass(frozen=True)
class Image:
    """A stage of the Dockerfile, with what it inherits."""

    user: str = "root"
    port: int | None = None
    command: list[str] = field(default_factory=list)
    health_check: list[str] = field(default_factory=list)
    environment: dict[str, str] = field(default_factory=dict)

    def after(self, instruction, text):
        match instruction:
            case "USER":
                return replace(self, user=text)
            case "EXPOSE":
                return replace(self, port=int(text))
            case "CMD":
                return replace(self, command=json.loads(text))
            case "HEALTHCHECK":
                return replace(self, health_check=json.loads(text.partition("CMD")[2]))
            case "ENV":
                added = dict(pair.split("=", 1) for pair in text.split())
                return replace(self, environment=self.environment | added)
        return self


@cache
def images():
    stages, text = {}, (ROOT / "docker/Dockerfile").read_text().replace("\\\n", "")
    for instruction, rest in re.findall(r"^([A-Z]+) (.*)", text, re.MULTILINE):
        if instruction == "FROM":
            parent, _, name = rest.split()
            stages[name] = stages.get(parent, Image())
        stages[name] = stages[name].after(instruction, rest)
    return stages


@cache
def compose():
    return yaml.safe_load((ROOT / "docker/compose.yaml").read_text())


@cache
def kustomized(folder):
    return output_of(tool("kubectl"), "kustomize", ROOT / "k8s" / folder)
