"""Feedback codes, run slot by slot on a seeded channel."""
