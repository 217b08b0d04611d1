"""The first stage: each amount, gathered with the label, unit, column and headings that govern it."""
