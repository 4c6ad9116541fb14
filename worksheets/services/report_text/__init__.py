"""The text and figures of a report, and what a team keeps for all its reports."""
