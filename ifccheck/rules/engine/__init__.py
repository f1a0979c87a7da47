"""What all rules share: their registry, their findings and the loop that runs them."""
