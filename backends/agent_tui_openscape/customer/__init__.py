"""The customer's side: where the words of Web Interaction become the domain's, and back."""
