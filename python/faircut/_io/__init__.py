"""Files: reading graphs, writing results, and loading saved trees."""
