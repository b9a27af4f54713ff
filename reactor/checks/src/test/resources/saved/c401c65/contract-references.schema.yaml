type: json
kinds: [object]
object:
  type: object
  keys:
    name:
      type: json
      minLength: 2
      ref: name
      optional: true
    size:
      type: json
      ref: size
      optional: true
    children:
      type: json
      kinds: [array]
      array:
        type: array
        entries:
          type: json
          ref: schema
      optional: true
    next:
      type: json
      ref: schema
      optional: true
definitions:
  name:
    type: json
    kinds: [string]
    maxLength: 3
  size:
    type: json
    kinds: [integer]
    min: 0
  schema:
    type: json
    kinds: [object]
    object:
      type: object
      keys:
        name:
          type: json
          minLength: 2
          ref: name
          optional: true
        size:
          type: json
          ref: size
          optional: true
        children:
          type: json
          kinds: [array]
          array:
            type: array
            entries:
              type: json
              ref: schema
          optional: true
        next:
          type: json
          ref: schema
          optional: true
