"""Registers of people, places, organisations and books, with the mentions of each entry."""
