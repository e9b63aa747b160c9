"""Networks, partitions, the flow of a random walk, and the map equation."""
