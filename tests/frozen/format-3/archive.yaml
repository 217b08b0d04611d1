format: 3
id: 7c1d2e90-4b6a-4f35-8a17-5e9c0d3b6f42
