"""The least-squares adjustment of a survey on a conformal plane."""
