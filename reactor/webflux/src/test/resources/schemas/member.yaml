type: object
allowedKeys: true
keys:
  name: {type: string, trim: true, minLength: 1}
  email: {type: email, lowerCase: true}
  age: {type: integer, min: 18, default: 18}
