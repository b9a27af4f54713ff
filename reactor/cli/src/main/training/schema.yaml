# The build checks the other files of this folder against this schema, and archives the classes
# that it took. So the schema uses what most schemas use.
type: object
allowedKeys: true
keys:
  id: {type: integer, min: 1}
  code: {type: string, trim: true, maxLength: 20, match: '^[A-Z]-\d+$'}
  kind: {type: string, values: [a, b]}
  email: {type: email}
  at: {type: datetime}
  price: {type: float, min: 0}
  isNew: {type: boolean}
  tags: {type: array, entries: {type: string}, optional: true}
