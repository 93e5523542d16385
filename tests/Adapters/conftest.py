"""Each adapter with its real package, in the environment that scripts/test-adapters makes. Nothing here may skip."""

import pytest


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped:
        report.outcome = "failed"
    return report
