"""The critical apparatus: its entries, its witnesses and their texts."""
