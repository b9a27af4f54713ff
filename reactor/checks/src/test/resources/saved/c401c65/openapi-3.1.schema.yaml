type: json
anyOf:
  - type: json
    allOf:
      - type: json
        kinds: [object]
        object:
          type: object
          keys:
            kind:
              type: json
              enum: [circle]
      - type: json
        ref: "0"
  - type: json
    allOf:
      - type: json
        kinds: [object]
        object:
          type: object
          keys:
            kind:
              type: json
              enum: [group, layer]
      - type: json
        ref: "1"
definitions:
  "0":
    type: json
    ref: Circle
  "1":
    type: json
    ref: Group
  Circle:
    type: json
    unevaluatedKeys:
      type: json
      kinds: []
    object:
      type: object
      keys:
        kind:
          type: json
          enum: [circle]
          optional: true
        r:
          type: json
          kinds: ["null", number]
          greater: 0
          optional: true
  Group:
    type: json
    object:
      type: object
      keys:
        kind:
          type: json
          enum: [group, layer]
          optional: true
        of:
          type: json
          array:
            type: array
            entries:
              type: json
              ref: Shape
          optional: true
  Shape:
    type: json
    anyOf:
      - type: json
        allOf:
          - type: json
            kinds: [object]
            object:
              type: object
              keys:
                kind:
                  type: json
                  enum: [circle]
          - type: json
            ref: "0"
      - type: json
        allOf:
          - type: json
            kinds: [object]
            object:
              type: object
              keys:
                kind:
                  type: json
                  enum: [group, layer]
          - type: json
            ref: "1"
