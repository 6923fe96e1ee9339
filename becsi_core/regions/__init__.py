"""Rate regions as exact polytopes."""
