"""PDS3 and ISIS labels."""
