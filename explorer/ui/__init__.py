"""What the pages share: the view base class, the network canvas and the player's controls."""
