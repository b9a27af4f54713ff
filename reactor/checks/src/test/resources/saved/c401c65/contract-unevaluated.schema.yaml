type: json
object:
  type: object
  keys:
    object:
      type: json
      unevaluatedKeys:
        type: json
        kinds: []
      allOf:
        - type: json
          ref: base
        - type: json
          anyOf:
            - type: json
              object:
                type: object
                keys:
                  b:
                    type: json
                    kinds: [integer]
            - type: json
              object:
                type: object
                keys:
                  c:
                    type: json
      optional: true
    typed:
      type: json
      unevaluatedKeys:
        type: json
        kinds: [integer]
      object:
        type: object
        keys:
          a:
            type: json
            optional: true
      optional: true
    list:
      type: json
      unevaluatedEntries:
        type: json
        kinds: [integer]
      containsEvaluates: true
      allOf:
        - type: json
          array:
            type: array
            list:
              - type: json
                kinds: [string]
                optional: true
        - type: json
          array:
            type: array
            contains:
              type: json
              kinds: [boolean]
      optional: true
definitions:
  base:
    type: json
    object:
      type: object
      keys:
        a:
          type: json
          kinds: [string]
          optional: true
