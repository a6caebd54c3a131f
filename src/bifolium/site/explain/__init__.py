"""Says what the build inferred, apart from what the layers say themselves."""
