"""How the schedule chooses its classes: afresh, or keeping an earlier order."""
