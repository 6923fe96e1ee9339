"""Scenarios as files, typed text and links."""
