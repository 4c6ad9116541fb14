"""The pages of a project's rules, and of its noise outdoors."""
