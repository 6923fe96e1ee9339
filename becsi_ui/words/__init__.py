"""Numbers, inequalities and claims as plain text and LaTeX, for pages and commands alike.

It imports nothing else of the app.
"""
