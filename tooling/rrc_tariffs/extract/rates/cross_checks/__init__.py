"""The fourth stage: prices held against one another, so that none is counted twice."""
