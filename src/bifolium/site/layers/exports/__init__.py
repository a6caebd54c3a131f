"""Files for the catalogues of the field and for spreadsheets: IIIF, CMIF, BEACON and CSV."""
