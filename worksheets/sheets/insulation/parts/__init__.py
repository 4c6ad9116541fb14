"""What the worksheets on sound between rooms share."""
