"""What runs in a worker process, which alone loads libnetrel."""
