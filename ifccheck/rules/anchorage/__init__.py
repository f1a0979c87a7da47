"""Hooks, bends, and the anchorage of bars and stirrups."""
