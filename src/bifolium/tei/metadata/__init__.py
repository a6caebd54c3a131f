"""What a document says of itself: its dates, its fields, and the metadata for citations."""
