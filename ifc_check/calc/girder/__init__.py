"""What the `plate_girder` and `box_girder` cases share."""
