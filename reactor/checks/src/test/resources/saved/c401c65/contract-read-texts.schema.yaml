type: json
prepared:
  type: json
  optional: true
  fromText: [object]
  ref: prepared-1
  definitions:
    prepared-1:
      type: json
      object:
        type: object
        keys:
          page:
            type: json
            optional: true
            fromText: [integer]
          exact:
            type: json
            optional: true
            fromText: [boolean]
          ids:
            type: json
            optional: true
            fromText: [array]
            ref: prepared-2
          limit:
            type: json
            optional: true
            fromText: ["null", number]
          either:
            type: json
            optional: true
          sort:
            type: json
            optional: true
            fromText: [object]
            ref: prepared-3
        entries:
          - type: json
            optional: true
            ref: prepared-4
      array:
        type: array
        list: []
        entries:
          type: json
          optional: true
          ref: prepared-4
    prepared-2:
      type: json
      object:
        type: object
        keys: {}
        entries:
          - type: json
            optional: true
            ref: prepared-4
      array:
        type: array
        list: []
        entries:
          type: json
          optional: true
          fromText: [integer]
    prepared-3:
      type: json
      object:
        type: object
        keys:
          by:
            type: json
            optional: true
        entries:
          - type: json
            optional: true
            ref: prepared-4
      array:
        type: array
        list: []
        entries:
          type: json
          optional: true
          ref: prepared-4
    prepared-4:
      type: json
      object:
        type: object
        keys: {}
        entries:
          - type: json
            optional: true
            ref: prepared-4
      array:
        type: array
        list: []
        entries:
          type: json
          optional: true
          ref: prepared-4
ref:
  type: json
  kinds: [object]
  object:
    type: object
    keys:
      page:
        type: json
        kinds: [integer]
        min: 1
        notes:
          default: 1
      exact:
        type: json
        kinds: [boolean]
        optional: true
      ids:
        type: json
        kinds: [array]
        array:
          type: array
          entries:
            type: json
            kinds: [integer]
        optional: true
      limit:
        type: json
        kinds: ["null", number]
        optional: true
      either:
        type: json
        kinds: [integer, string]
        optional: true
      sort:
        type: json
        kinds: [object]
        notes:
          default: {}
        object:
          type: object
          keys:
            by:
              type: json
              enum: [name, age]
              notes:
                default: name
              optional: true
        optional: true
