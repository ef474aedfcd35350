"""The panel that judges a route while it is edited."""
