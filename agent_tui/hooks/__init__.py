"""What `[hooks]` asks for: pages, programs, desktop notifications and auto-answer."""
