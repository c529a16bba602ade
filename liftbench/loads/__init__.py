"""Rule sets, basic loads and their combinations."""
