"""The classical schemes of index coding, which are not from the paper."""
