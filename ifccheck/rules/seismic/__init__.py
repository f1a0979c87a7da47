"""Rules for DMO and DES frames."""
