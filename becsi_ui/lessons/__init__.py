"""Lesson files: reading them, finding them, and the numbers that their text can name.

It may import `words` and `messages`.
"""
