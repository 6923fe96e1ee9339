"""A feedback code for N receivers: its moves, its linear programme and its sender."""
