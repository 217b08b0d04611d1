name: "Universal Natural Gas, LLC d/b/a Universal Natural Gas, Inc."
