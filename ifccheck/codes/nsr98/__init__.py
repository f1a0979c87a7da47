"""NSR-98 Title C. Each subject inherits NSR-10's formulas and overrides what differs."""
