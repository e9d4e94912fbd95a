"""Finds Java and chooses its options, by the rules of the Bash launcher. The wheel's build runs this file by itself."""

import glob
import os
import re
import shutil
import subprocess
from pathlib import Path
from typing import NamedTuple

MIN_VERSION = 17

_USUAL_HOMES = [
    "/usr/lib/jvm/*",
    "/usr/java/*",
    "/opt/java/*",
    "~/.sdkman/candidates/java/*",
    "~/.jdks/*",
    "/Library/Java/JavaVirtualMachines/*/Contents/Home",
    "C:/Program Files/*/jdk*",
]
_REMEDY = "install one, for example with 'conda install -c conda-forge openjdk', or set JAVA_HOME"
_NAMES_COLLECTOR = r"-XX:\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon)GC|-XX:(Flags|VMOptionsFile)=| @"


class JavaError(RuntimeError):
    """Java is missing or too old, or cannot be used in this process."""

    __module__ = "dflink"


class Jdk(NamedTuple):
    home: Path
    version: int

    def tool(self, name: str) -> Path:
        return self.home / "bin" / (f"{name}.exe" if os.name == "nt" else name)

    def library(self) -> Path:
        """The JVM as a shared library."""
        for name in ["lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll"]:
            if (self.home / name).exists():
                return self.home / name
        raise JavaError(f"the Java in {self.home} has no server JVM; set JAVA_HOME to a full JDK")

    def options(self) -> list[str]:
        """Those that make the kernels fast, and then the user's DFLINK_OPTS."""
        options = [
            "-XX:-UsePerfData",
            "-Xlog:disable",
            "-XX:CompileCommand=quiet",
            "-XX:CompileCommand=dontinline,dflink.lanes.Vector*::*",
            "-XX:PerMethodTrapLimit=100000",
            "-XX:PerMethodRecompilationCutoff=100000",
            "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
            "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
        ]
        if self.version >= 24:
            options += ["--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow"]
        names = ["DFLINK_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"]
        chosen = "".join(" " + os.environ.get(name, "") for name in names)
        if not re.search(_NAMES_COLLECTOR, chosen):
            options.append("-XX:+UseG1GC")
            if not re.search("-Xmn|NewSize|NewRatio", chosen):
                options.append(f"-XX:MaxNewSize={32 * (os.cpu_count() or 8)}m")
        if Path("/sys/kernel/mm/transparent_hugepage").is_dir():
            options.append("-XX:+UseTransparentHugePages")
        return options + os.environ.get("DFLINK_OPTS", "").split()


def find(compiler: bool = False) -> Jdk:
    """The JDK of JAVA_HOME, or else the newest, since newer ones compile vector code better."""
    if chosen := os.environ.get("JAVA_HOME"):
        jdk = _at(Path(chosen)) or _behind(shutil.which("java", path=str(Path(chosen, "bin"))))
        if jdk is None or jdk.version < MIN_VERSION:
            problem = "has no Java" if jdk is None else f"is Java {jdk.version}"
            raise JavaError(
                f"JAVA_HOME ({chosen}) {problem}, and dflink needs JDK {MIN_VERSION} or newer; "
                "point it at one, or unset it"
            )
        return jdk
    homes = [Path(home) for pattern in _USUAL_HOMES for home in sorted(glob.glob(os.path.expanduser(pattern)))]
    found = [jdk for jdk in [_behind(shutil.which("java")), *map(_at, homes)] if jdk]
    newest = max(
        (jdk for jdk in found if not compiler or jdk.tool("javac").exists()), key=lambda jdk: jdk.version, default=None
    )
    if newest is None or newest.version < MIN_VERSION:
        problem = f"the newest here is Java {newest.version}, in {newest.home}" if newest else "none was found"
        raise JavaError(f"dflink needs JDK {MIN_VERSION} or newer, and {problem}; {_REMEDY}")
    return newest


def _at(home: Path) -> Jdk | None:
    try:
        release = (home / "release").read_text(encoding="utf-8", errors="replace")
    except OSError:
        return None
    # Java 8 calls itself 1.8.
    version = re.search(r'^JAVA_VERSION="(?:1\.)?(\d+)', release, re.MULTILINE)
    jdk = Jdk(home, int(version[1])) if version else None
    return jdk if jdk and jdk.tool("java").exists() else None


def _behind(command: str | None) -> Jdk | None:
    """The JDK that a command runs. A shim (asdf, mise, macOS, Windows) lies outside it, and is asked."""
    if command is None:
        return None
    if jdk := _at(Path(command).resolve().parent.parent):
        return jdk
    try:
        asked = subprocess.run(
            [command, "-XshowSettings:properties", "-version"], input=b"", capture_output=True, timeout=30, check=False
        )
    except (OSError, subprocess.TimeoutExpired):
        return None
    home = re.search(r"^ *java\.home = (.*?)\r?$", os.fsdecode(asked.stderr), re.MULTILINE)
    return _at(Path(home[1])) if home else None


def jar() -> Path:
    """The package's own, or in an editable install the checkout's."""
    package = Path(__file__).resolve().parent
    for place in [package, package / "../../../target", package / "../../../lib"]:
        if (place / "dflink.jar").exists():
            return (place / "dflink.jar").resolve()
    raise JavaError("dflink.jar is missing; install the package again with pip")


def locale() -> dict[str, str]:
    """What Java's environment needs besides. In an ASCII locale it would lose every other letter of a path."""
    chosen = os.environ.get("LC_ALL") or os.environ.get("LC_CTYPE") or os.environ.get("LANG") or "C"
    return {"LC_ALL": "C.UTF-8"} if os.name != "nt" and chosen in ("C", "POSIX") else {}
