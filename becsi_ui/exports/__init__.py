"""Files that the pages hand out. Each is plain text that needs no server."""
