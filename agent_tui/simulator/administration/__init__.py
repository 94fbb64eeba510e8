"""What an administrator sets up, and `PUT` and `DELETE /_mock/{kind}/{name}` change."""
