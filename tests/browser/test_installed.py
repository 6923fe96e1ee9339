import subprocess
import sys
from pathlib import Path

from playwright.sync_api import expect

from scripts.browser import serving
from tests.browser.hands import value

ROOT = Path(__file__).parents[2]


def test_a_wheel_serves_the_whole_app_outside_the_checkout(visit, tmp_path):
    install = ["pip", "install", "--quiet", "--no-deps", "--no-build-isolation", "--target"]
    subprocess.run([sys.executable, "-m", *install, tmp_path, ROOT], check=True)
    where = [sys.executable, "-c", "from becsi_ui.paths import SITE; print(SITE)"]
    assert subprocess.check_output(where, cwd=tmp_path, text=True).startswith(str(tmp_path))
    with serving(folder=tmp_path) as installed:
        page = visit("regions", address=installed.address)
        expect(page.locator("becsi-chart .js-fill").first).to_be_visible()
        page.close()


def test_streamlit_run_serves_it_too(visit):
    flags = ["--server.headless=true", "--server.address=127.0.0.1", "--server.port"]
    with serving([sys.executable, "-m", "streamlit", "run", "app.py", *flags]) as plain:
        page = visit(address=plain.address)
        expect(value(page, "mwais")).to_have_text("5")
        page.close()
