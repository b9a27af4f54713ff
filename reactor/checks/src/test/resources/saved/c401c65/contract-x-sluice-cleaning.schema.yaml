type: json
kinds: [object]
object:
  type: object
  keys:
    name:
      type: json
      kinds: [string]
      maxLength: 6
      also:
        type: string
        trim: true
        lowerCase: true
        minLength: 2
        allowControls: true
      optional: true
    size:
      type: json
      kinds: [string]
      also:
        type: byte
        max: "1 MB"
      optional: true
    price:
      type: json
      kinds: [number]
      also:
        type: float
        decimals: 1
      optional: true
    tags:
      type: json
      kinds: [array]
      array:
        type: array
        entries:
          type: json
          ref: tag
      optional: true
definitions:
  tag:
    type: json
    kinds: [string]
    also:
      type: string
      upperCase: true
      allowControls: true
