"""Time and memory on large models: `python -m benchmarks`. docs/performance.md has the figures."""
