name: Old Ridge Gas
sold_to: [sample]
