"""The XOR code page."""
