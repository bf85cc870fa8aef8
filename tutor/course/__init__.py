"""For instructors: variants, class sets, gradebooks and exports."""
