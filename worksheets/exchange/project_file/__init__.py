"""A project file from outside, checked to hold only what a page could have stored."""
