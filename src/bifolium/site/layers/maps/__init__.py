"""Maps of the places that have coordinates."""
