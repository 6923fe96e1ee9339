"""Pictures and answers. Each view turns a `Screen` into a tree for the browser to draw."""
