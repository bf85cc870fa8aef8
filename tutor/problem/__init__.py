"""Reads and validates problem and style files. Knows each method's keys, and none of its arithmetic."""
