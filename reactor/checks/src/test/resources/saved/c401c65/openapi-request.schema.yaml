type: json
kinds: [object]
object:
  type: object
  keys:
    id:
      type: json
      kinds: []
      optional: true
    password:
      type: json
      kinds: [string]
      notes:
        writeOnly: true
    name:
      type: json
      kinds: [string, "null"]
    level:
      type: json
      kinds: [string, "null"]
      enum: [low, high, null]
      optional: true
    age:
      type: json
      kinds: [plainInteger]
      greater: 0
      optional: true
    pet:
      type: json
      ref: Pet
      optional: true
    payment:
      type: json
      anyOf:
        - type: json
          allOf:
            - type: json
              kinds: [object]
              object:
                type: object
                keys:
                  by:
                    type: json
                    enum: [card]
            - type: json
              ref: "0"
        - type: json
          allOf:
            - type: json
              kinds: [object]
              object:
                type: object
                keys:
                  by:
                    type: json
                    enum: [cash]
            - type: json
              ref: "1"
      optional: true
definitions:
  Pet:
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
                  enum: [Pet]
          - type: json
            ref: Pet-2
      - type: json
        allOf:
          - type: json
            kinds: [object]
            object:
              type: object
              keys:
                kind:
                  type: json
                  enum: [Cat]
          - type: json
            ref: Cat
      - type: json
        allOf:
          - type: json
            kinds: [object]
            object:
              type: object
              keys:
                kind:
                  type: json
                  enum: [Dog]
          - type: json
            ref: Dog
  "0":
    type: json
    ref: Card
  "1":
    type: json
    ref: Cash
  Pet-2:
    type: json
    kinds: [object]
    object:
      type: object
      keys:
        kind:
          type: json
          kinds: [string]
  Cat:
    type: json
    allOf:
      - type: json
        ref: Pet-2
      - type: json
        object:
          type: object
          keys:
            lives:
              type: json
              kinds: [plainInteger]
              max: 9
              optional: true
  Dog:
    type: json
    allOf:
      - type: json
        ref: Pet-2
      - type: json
        object:
          type: object
          keys:
            bark:
              type: json
              kinds: [boolean]
  Card:
    type: json
    kinds: [object]
    object:
      type: object
      keys:
        by:
          type: json
          kinds: [string]
        number:
          type: json
          kinds: [string]
  Cash:
    type: json
    kinds: [object]
    object:
      type: object
      keys:
        by:
          type: json
          kinds: [string]
        amount:
          type: json
          kinds: [number]
          min: 1
          optional: true
