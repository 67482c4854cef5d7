"""Pictures of a scene through a camera, drawn with no GPU."""
