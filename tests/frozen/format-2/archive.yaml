format: 2
id: 0b9f6c1e-5a53-4c0e-9d55-3f1f7c2a8e10
