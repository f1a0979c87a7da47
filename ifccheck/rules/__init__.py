"""One module a subject. A rule sees the typed model and an edition, and yields findings."""
