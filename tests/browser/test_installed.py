import subprocess
import sys
from pathlib import Path

from playwright.sync_api import expect

from scripts.browser import free_port, serving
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


def test_streamlit_run_serves_it_too_with_lasting_files_under_a_base_path(visit):
    port = free_port()
    address = f"http://127.0.0.1:{port}/course"
    settings = ["headless=true", "address=127.0.0.1", f"port={port}", "baseUrlPath=course"]
    command = [sys.executable, "-u", "-m", "streamlit", "run", "app.py"]
    command += [f"--server.{setting}" for setting in settings]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as process:
        try:
            # Streamlit prints the address once its socket is listening.
            assert any(address in line for line in process.stdout)
            page = visit(address=address)
            expect(value(page, "mwais")).to_have_text("2")
            sheet = page.locator("link[href$='theme.css']").get_attribute("href")
            assert "immutable" in page.request.get(sheet).headers["cache-control"]
            page.close()
        finally:
            process.kill()
