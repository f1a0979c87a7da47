"""The sample building: a concrete frame with ribbed floors, correct or with known faults."""
