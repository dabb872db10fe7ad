"""Many claims at once: generating them, where they are judged, and the journal."""
