"""XOR codes for the errorless channel, and the decoder that checks them."""
