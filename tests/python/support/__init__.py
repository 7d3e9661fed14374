"""What the tests share: seeded graphs, brute force, and the real data."""
