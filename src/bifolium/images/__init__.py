"""Raster images and IIIF manifests. It knows no TEI. Import its modules late: Pillow is slow to load."""
