"""Results to BCF, PDF, JSON and the terminal."""
