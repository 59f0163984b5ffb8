"""What a model is: quantities declared once, and their values for a batch of designs."""
