"""What the dialogs behind the toolbar show: Open, Export and Share.

They may import `exports`, and all that it may.
"""
