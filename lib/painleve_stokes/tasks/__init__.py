"""The disk cache, and long computations as tasks for other processes. Knows no mathematics."""
