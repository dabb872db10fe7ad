"""What can be asserted, and the readers that translate files into claims."""
