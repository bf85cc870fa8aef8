"""Exercises as question banks for Moodle and Canvas."""
