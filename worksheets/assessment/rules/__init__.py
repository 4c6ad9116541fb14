"""A project's rule set: what it asks, and what it leaves unanswered."""
