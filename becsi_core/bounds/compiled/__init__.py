"""Branch and cut for the lightest set that meets every cycle, compiled by numba.

Minimise w·x over x in {0, 1}, with a row for each cycle (one of its nodes goes) and each clique of
2-cycles (all but one go). Rows are added as they are found broken. Floats only guide the search:
a branch is cut off by a bound that holds for any multipliers, with a margin for rounding.
"""
