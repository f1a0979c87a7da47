"""Rules on whether the model can be checked at all."""
