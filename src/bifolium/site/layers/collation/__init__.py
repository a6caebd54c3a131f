"""The computed apparatus of a parallel set, its aligned words, and the agreement of its witnesses."""
