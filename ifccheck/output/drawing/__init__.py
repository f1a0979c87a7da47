"""Pictures of members and their faults, described once and rendered as vectors or as pixels."""
