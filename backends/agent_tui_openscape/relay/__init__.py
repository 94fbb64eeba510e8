"""One registration and one webhook for a whole floor, whose desks each get only their own."""
