"""The dialogs behind the toolbar: open, export, share and present."""
