"""The concrete around each bar, and what bars and concrete are made of."""
