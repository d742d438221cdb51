"""Where the work on shards runs: this machine's threads, or a cluster."""
