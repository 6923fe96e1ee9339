"""Lower bounds on the broadcast time, each with its witness."""
