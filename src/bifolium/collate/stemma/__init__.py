"""From any apparatus to a matrix of units by witnesses, their agreement, and a tree."""
