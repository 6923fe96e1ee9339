"""Files that the pages hand out. Each needs no server.

They may import `views`, and all that it may.
"""
