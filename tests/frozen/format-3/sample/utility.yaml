name: Sample Energy
