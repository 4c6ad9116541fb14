"""What would pass: required ratings, combinations and the schedule."""
