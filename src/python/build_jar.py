"""Puts the jar into the wheel. A checkout builds it with Maven, and the release archive has it already."""

import os
import runpy
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BuildJar(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        jar = _built(root) if (root / "pom.xml").exists() else root / "lib" / "dflink.jar"
        # An editable install runs the checkout's own jar.
        if version != "editable":
            build_data["force_include"][str(jar)] = "dflink/dflink.jar"


def _built(root: Path) -> Path:
    search = runpy.run_path(str(root / "src" / "python" / "dflink" / "_jdk.py"))
    try:
        jdk = search["find"](compiler=True)
    except search["JavaError"] as error:
        raise SystemExit(f"dflink: {error}") from None
    maven = [str(root / "mvnw.cmd")] if os.name == "nt" else ["sh", "./mvnw"]
    command = [*maven, "-B", "-q", "package", "-Dmaven.test.skip", "-Dassembly.skipAssembly"]
    if subprocess.run(command, cwd=root, env=os.environ | {"JAVA_HOME": str(jdk.home)}, check=False).returncode != 0:
        raise SystemExit("dflink: Maven could not build the jar; see above")
    return root / "target" / "dflink.jar"
