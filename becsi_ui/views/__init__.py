"""Pictures and answers, one folder a page. A view turns a `Screen` into a tree to draw.

They may import `parts`, and all that it may. Only the lessons import another page's views.
"""
