"""Configuration Server's objects in their own form, as the Platform Configuration API has them."""
