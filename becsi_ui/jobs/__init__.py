"""Computations that run beside the page: their threads, their turns and their cache.

It imports nothing else of the app.
"""
