"""A recognised girder as the stations that the limit states of `rules.girder` read."""
