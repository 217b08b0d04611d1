"""Changes in the stored wording, read through the damage of scans."""
