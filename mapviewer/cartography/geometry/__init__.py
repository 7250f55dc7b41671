"""From the globe to the page: cutting to a projection's domain, resampling and clipping."""
