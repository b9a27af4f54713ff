type: json
object:
  type: object
  keys:
    all:
      type: json
      allOf:
        - type: json
          min: 2
        - type: json
          multipleOf: 2
      optional: true
    any:
      type: json
      anyOf:
        - type: json
          kinds: [string]
          maxLength: 2
        - type: json
          kinds: [integer]
          min: 5
      optional: true
    one:
      type: json
      oneOf:
        - type: json
          multipleOf: 2
        - type: json
          multipleOf: 3
      optional: true
    not:
      type: json
      not:
        type: json
        kinds: [string]
      optional: true
    shape:
      type: json
      oneOf:
        - type: json
          object:
            type: object
            keys:
              kind:
                type: json
                enum: [circle]
              r:
                type: json
                min: 1
        - type: json
          object:
            type: object
            keys:
              kind:
                type: json
                enum: [square]
              side:
                type: json
                min: 1
      optional: true
    address:
      type: json
      if:
        type: json
        object:
          type: object
          keys:
            country:
              type: json
              enum: [US]
      then:
        type: json
        object:
          type: object
          keys:
            zip:
              type: json
              match: "/^[0-9]{5}$/u"
              optional: true
      else:
        type: json
        requiredKeys: [postcode]
      optional: true
