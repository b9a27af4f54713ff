not: [a schema
