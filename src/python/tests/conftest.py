import matplotlib
import matplotlib.pyplot as plt
import pytest

matplotlib.use("agg")


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    """Each test has a working folder of its own, which is never the one that the JVM started in."""
    monkeypatch.chdir(tmp_path)
    yield
    plt.close("all")
