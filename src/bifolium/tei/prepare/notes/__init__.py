"""Notes: where they stand, how they are labelled, and which of them are reading text."""
