"""What an administrator sets for the whole contact centre, and what each user keeps."""
