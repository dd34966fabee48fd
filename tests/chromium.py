"""Finding the system's Chromium."""

import os
import shutil

import pytest

UNWANTED_FEATURES = [
    # Each window would load the address bar's suggestions, which are pages of their own.
    *("WebUIOmniboxPopup", "WebUIOmniboxAimPopup"),
    # This list replaces Playwright's, so it repeats those that change how a page loads, or that use the network.
    *("AvoidCorsURLLoaderRestartOnRedirect", "AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose"),
    *("PaintHolding", "ThirdPartyStoragePartitioning", "HttpsFirstBalancedModeAutoEnable", "HttpsUpgrades"),
    *("AimEnabled", "LensOverlay", "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints"),
    "PreconnectToSearch",
]
QUIET = [
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-gpu",  # it would emulate one to draw every page; WebGL is still emulated
    f"--disable-features={','.join(UNWANTED_FEATURES)}",
]
"""Flags that keep it off the network, and from work that no test looks at."""


def chromium_path():
    """Without one the test is skipped, but in CI it fails."""
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not on PATH.")
    return program
