"""The app and the command line. Nothing here is a public interface; see `becsi_core`.

docs/development.md shows the layers, and pyproject.toml holds them as import contracts.
"""
