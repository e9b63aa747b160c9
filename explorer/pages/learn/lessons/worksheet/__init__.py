"""The worksheet of lesson 0: its network, questions, pictures and templates."""
