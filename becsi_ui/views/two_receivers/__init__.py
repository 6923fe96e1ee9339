"""The Two receivers page."""
