type: json
allOf:
  - type: json
    object:
      type: object
      keys:
        n:
          type: json
          kinds: [plainInteger]
          greater: 1
          optional: true
        pair:
          type: json
          array:
            type: array
            list:
              - type: json
                ref: word
                optional: true
            entries:
              type: json
              kinds: []
          optional: true
        beside:
          type: json
          ignores: ["\"maxLength\", as draft 4 does with all beside $ref"]
          ref: word
          optional: true
  - type: json
    dependentKeys: [a, b]
  - type: json
    if:
      type: json
      kinds: [object]
      requiredKeys: [c]
    then:
      type: json
      requiredKeys: [d]
    else:
      type: json
definitions:
  word:
    type: json
    kinds: [string]
