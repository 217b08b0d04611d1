"""The first step: what a utility's record gives the site to show, before any page is written."""
