"""The parameter panel and its pages."""
