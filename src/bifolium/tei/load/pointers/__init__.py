"""What a pointer means: its syntax, its base and prefix, and the pointer schemes of TEI."""
