"""The modelled steel against the design forces."""
