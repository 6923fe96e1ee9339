"""Lessons: their files, the numbers in their text, and the checks of their tasks."""
