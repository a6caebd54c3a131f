"""Word vectors from a pretrained model. Only this package uses the extra `model`."""
