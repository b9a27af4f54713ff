type: json
kinds: [object]
unevaluatedKeys:
  type: json
  kinds: []
dropsUnevaluatedKeys: true
allOf:
  - type: json
    object:
      type: object
      keys:
        a:
          type: json
          kinds: [integer]
          optional: true
  - type: json
    object:
      type: object
      keys:
        inner:
          type: json
          kinds: [object]
          unevaluatedKeys:
            type: json
            kinds: []
          dropsUnevaluatedKeys: true
          allOf:
            - type: json
              object:
                type: object
                keys:
                  b:
                    type: json
                    optional: true
            - type: json
              object:
                type: object
                keys: {}
          optional: true
        open:
          type: json
          kinds: [object]
          optional: true
  - type: json
    requiredKeys: [kept]
  - type: json
    object:
      type: object
      keys:
        kept:
          type: json
          optional: true
