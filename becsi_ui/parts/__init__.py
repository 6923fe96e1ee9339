"""What views are built from: trees, widgets, controls, formulas, charts and the toolbar.

They may import `state`, and all that it may.
"""
