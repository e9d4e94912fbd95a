"""The command, and the search for Java."""

import importlib.metadata
import os
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import dflink
from dflink import _jdk, _jvm

COMMAND = Path(sysconfig.get_path("scripts"), "dflink")


def python(code, **environment):
    return subprocess.run(
        [sys.executable, "-c", code], env=os.environ | environment, capture_output=True, text=True, timeout=300
    )


def fake_jdk(folder, version):
    Path(folder, "bin").mkdir(parents=True)
    Path(folder, "bin", "java").touch(0o755)
    Path(folder, "release").write_text(f'JAVA_VERSION="{version}"\n')
    return str(Path(folder).absolute())


def test_the_command_needs_no_shell_and_gives_the_packages_counts():
    Path("grün.yaml").write_text("snr_db: 3\nchannel: rayleigh")
    bare = {"JAVA_HOME": str(_jdk.find().home), "PATH": "", "LC_ALL": "C"}
    subprocess.run([COMMAND, "run", "grün.yaml", "--no-plot"], env=bare, check=True)

    assert dflink.read("results/grün.parquet").bit_errors[0] == dflink.run("grün.yaml").bit_errors[0]
    assert subprocess.run([COMMAND, "run", "absent.yaml"]).returncode == 2


def test_the_jar_has_the_packages_version():
    printed = subprocess.check_output([COMMAND, "--version"], text=True)

    assert printed.split() == ["dflink", importlib.metadata.version("dflink")]


def test_the_vector_kernel_is_there():
    assert str(_jvm.java("dflink.lanes.Kernel").fastest().name()).startswith("vector")


def test_a_script_prints_and_changes_nothing_of_its_own():
    code = (
        "import dflink, locale, os; before = locale.setlocale(locale.LC_ALL), dict(os.environ);"
        "dflink.run({'snr_db': 0, 'channel': 'awgn'}, 'gr\\u00fcn');"
        "assert before == (locale.setlocale(locale.LC_ALL), dict(os.environ))"
    )
    done = python(code, LC_ALL="C")

    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
    assert Path("grün/campaign.parquet").exists()


@pytest.mark.parametrize(
    ("version", "words"), [("1.8.0_392", "is Java 8,"), ("11.0.2", "is Java 11,"), ("", "no Java")]
)
def test_a_wrong_java_home_is_said_plainly(version, words):
    home = fake_jdk("old", version)
    done = subprocess.run([COMMAND, "list"], env=os.environ | {"JAVA_HOME": home}, capture_output=True, text=True)

    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert words in done.stderr
    assert words in python("import dflink; dflink.run({})", JAVA_HOME=home).stderr.splitlines()[-1]


def test_a_process_ends_although_another_thread_started_java():
    code = (
        "import dflink, threading; campaign = {'snr_db': 0, 'channel': 'awgn'};"
        "thread = threading.Thread(target=dflink.run, args=[campaign]); thread.start(); thread.join();"
        "dflink.run(campaign)"
    )
    done = python(code)

    assert (done.returncode, done.stderr) == (0, "")


def test_the_newest_java_is_taken(monkeypatch):
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", "")
    monkeypatch.setattr(_jdk, "_USUAL_HOMES", ["jdks/*"])
    with pytest.raises(dflink.JavaError, match="none was found; install one"):
        _jdk.find()
    fake_jdk("jdks/a", "11")
    with pytest.raises(dflink.JavaError, match="the newest here is Java 11"):
        _jdk.find()
    fake_jdk("jdks/b", "21.0.1")
    fake_jdk("jdks/c", "17")

    assert _jdk.find().version == 21


def test_a_forked_process_is_refused_and_does_not_hang(monkeypatch):
    _jvm.java("dflink.Campaign")
    monkeypatch.setattr(os, "getpid", lambda: -1)

    with pytest.raises(dflink.JavaError, match="fork"):
        dflink.run({"snr_db": 0, "channel": "awgn"})
