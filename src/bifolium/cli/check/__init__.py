"""`bifolium check`: a build that keeps only its diagnostics, and schema validation."""
