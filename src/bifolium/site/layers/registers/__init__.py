"""Registers of people, places, organisations, books and terms, with the mentions of each entry."""
