"""Settings for the tests and doctests: a cache of their own, and repeatable property tests."""

import hypothesis
import mpmath
import pytest

hypothesis.settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=25
)
hypothesis.settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def _own_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PAINLEVE_STOKES_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("PAINLEVE_STOKES_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture(params=["PI", "PII"])
def eq(request):
    from painleve_stokes.equations import resolve

    return resolve(request.param)


@pytest.fixture
def precise():
    """mpmath at 120 digits, for the reference side of a test."""
    with mpmath.workdps(120):
        yield
