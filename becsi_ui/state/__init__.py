"""One user's scenario, options and history, what events do to them, and what a view sees of them.

It may import `lessons`, `jobs`, `words` and `messages`.
"""
