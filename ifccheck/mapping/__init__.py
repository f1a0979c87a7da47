"""Plain bodies and centre-lines to the typed model: kinds, hosts, roles, spans, laps and ribs."""
