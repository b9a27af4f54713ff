type: object
keys:
  name:
    type: string
    trim: true
    minLength: 2
  age:
    type: integer
    min: 0
    optional: true
allowedKeys: true
