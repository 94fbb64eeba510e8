"""The customer's side: where the words of Customer Chat become the domain's, and back."""
