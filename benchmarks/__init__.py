"""Speed and memory. `python -m benchmarks` measures all."""
