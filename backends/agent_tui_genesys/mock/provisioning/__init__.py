"""What Configuration Server keeps: users, devices, places, skills and business units."""
