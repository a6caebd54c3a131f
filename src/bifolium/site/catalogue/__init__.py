"""From what each document offers to the lists of the edition: collections, fields, names and order."""
