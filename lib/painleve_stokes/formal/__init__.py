"""What all transseries share: the sector, its typesetting, and the sum of sectors."""
