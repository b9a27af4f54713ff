type: object
keys:
  page: {type: integer, min: 1, default: 1}
  tag: {type: array, entries: {type: string}, default: []}
