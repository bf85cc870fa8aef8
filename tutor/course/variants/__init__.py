"""A problem with other figures for each student. Nothing here knows a method by name."""

from tutor.course.variants.recipe import Recipe, Variant, draw_variants

__all__ = ["Recipe", "Variant", "draw_variants"]
