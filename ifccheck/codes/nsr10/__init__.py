"""NSR-10 Title C, as amended by Decrees 092 of 2011 and 340 of 2012."""
