import shutil
from pathlib import Path

from benchmarks.traffic import downloads_of_a_visit, profile_on_disk
from scripts.browser import free_port, serving

ROOT = Path(__file__).parents[2]


def component_files(downloads):
    return {address for address, _ in downloads if "/component/" in address}


def test_a_second_visit_downloads_next_to_nothing(browser, server):
    with profile_on_disk(browser) as profile:
        first = downloads_of_a_visit(profile, server)
        second = downloads_of_a_visit(profile, server)
    assert any(address.endswith("plotly.min.js") for address in component_files(first))
    assert component_files(second) == set()
    assert sum(size for _, size in second) < 20_000


def test_an_upgrade_gives_a_changed_script_a_new_address_and_keeps_plotly(browser, tmp_path):
    site, port = tmp_path / "site", free_port()
    for folder in ("assets", "pages", "becsi_ui", ".streamlit"):
        shutil.copytree(ROOT / folder, site / folder)
    shutil.copy(ROOT / "app.py", site)
    (site / "becsi_core").symlink_to(ROOT / "becsi_core")
    script = next((site / "assets").rglob("main.js"))

    with profile_on_disk(browser) as profile:
        with serving(port=port, folder=site) as old:
            before = component_files(downloads_of_a_visit(profile, old.address))
            [address] = [address for address in before if address.endswith("/main.js")]
            script.write_bytes(script.read_bytes() + b"window.isUpgraded = true;\n")
            # The old server now has new content at the old address, which nobody may keep.
            assert profile.request.get(address).headers["cache-control"] == "no-store"
        with serving(port=port, folder=site) as new:
            after = component_files(downloads_of_a_visit(profile, new.address))
            page = profile.new_page()
            page.goto(new.address)
            page.wait_for_function("window.isUpgraded")

    assert any(address.endswith("/main.js") for address in after)
    assert before.isdisjoint(after)
    assert not any(address.endswith("plotly.min.js") for address in after)
