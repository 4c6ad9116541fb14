"""Revisions, their signatures and the keys behind them."""
