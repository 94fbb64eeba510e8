"""Which of the phone's calls, the legs, carry which of the vendor's. No I/O, and told the time."""
