"""Working that several methods share."""
