"""The dflink command: it runs the jar on the right Java, with the right options."""

import os
import signal
import subprocess
import sys
from pathlib import Path

from . import _jdk

_FOR_SPARK = [
    "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
    "--add-opens=java.base/java.nio=ALL-UNNAMED",
    "-Dlog4j2.configurationFile=dflink/quiet-spark.properties",
]


def main() -> int:
    try:
        command = _command(sys.argv[1:])
    except _jdk.JavaError as error:
        print(f"dflink: {error}", file=sys.stderr)
        return 1
    environment = os.environ | _jdk.locale()
    if os.name != "nt":
        os.execve(command[0], command, environment)
    # Windows cannot replace a process. Java gets Ctrl-C too, and must be waited for while it saves its results.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.run(command, env=environment, check=False).returncode


def _command(arguments: list[str]) -> list[str]:
    jdk = _jdk.find()
    java = [str(jdk.tool("java")), *jdk.options(), f"-Ddflink.terminal={os.isatty(2)}"]
    if " --engine spark " not in f" {' '.join(arguments)} ".lower().replace("=", " "):
        return [*java, "-jar", str(_jdk.jar()), *arguments]
    if not (spark := os.environ.get("SPARK_HOME")):
        raise _jdk.JavaError("--engine spark: Spark is not part of the package; set SPARK_HOME to a Spark 4")
    class_path = os.pathsep.join([str(Path(spark, "jars", "*")), str(_jdk.jar())])
    return [*java, *_FOR_SPARK, "-cp", class_path, "dflink.cli.Main", *arguments]


if __name__ == "__main__":
    sys.exit(main())
