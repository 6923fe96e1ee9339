"""numba compiles for galois and for the MWAIS search, and two threads doing so can crash."""

import threading

COMPILER_LOCK = threading.RLock()
