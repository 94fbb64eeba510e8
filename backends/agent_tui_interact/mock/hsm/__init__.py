"""HSM: the separate API by which WhatsApp templates are sent."""
