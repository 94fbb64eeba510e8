"""What Stat Server works out, and Web Services keeps."""
