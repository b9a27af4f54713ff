type: json
title: Keywords
description: One of each
kinds: [object]
allOf:
  - type: json
    object:
      type: object
      keys:
        id:
          type: json
          kinds: [integer]
          min: 1
          max: 99
        price:
          type: json
          kinds: [number]
          greater: 0
          less: 10
          multipleOf: 0.01
          optional: true
        text:
          type: json
          kinds: ["null", string]
          minLength: 2
          maxLength: 4
          match: "/^[a-z]+$/u"
          notes:
            default: ab
          optional: true
        colour:
          type: json
          enum: [red, 1, null, {"a":[1]}]
          optional: true
        version:
          type: json
          enum: [2]
          optional: true
        tags:
          type: json
          kinds: [array]
          array:
            type: array
            entries:
              type: json
              kinds: [string]
            unique: reject
            minLength: 1
            maxLength: 2
          optional: true
        pair:
          type: json
          array:
            type: array
            list:
              - type: json
                kinds: [integer]
                optional: true
              - type: json
                kinds: [boolean]
                optional: true
            entries:
              type: json
              kinds: []
          optional: true
        some:
          type: json
          array:
            type: array
            contains:
              type: json
              min: 5
            minContains: 2
            maxContains: 3
          optional: true
        map:
          type: json
          object:
            type: object
            entries:
              - type: json
                kinds: [integer]
            minLength: 1
          optional: true
        mail:
          type: json
          notes:
            format: email
          optional: true
        typo:
          type: json
          kinds: [string]
          ignores: ["\"maxLenght\", which is no keyword; did you mean \"maxLength\"?"]
          optional: true
        never:
          type: json
          kinds: []
          optional: true
        card:
          type: json
          optional: true
        expiry:
          type: json
          optional: true
        gift:
          type: json
          kinds: [boolean]
          optional: true
      entries:
        - type: json
          kinds: [string]
          key: "/^x-/u"
      allowedKeys: true
      keySchema:
        type: json
        maxLength: 8
      maxLength: 12
  - type: json
    dependentKeys: [card, expiry]
  - type: json
    if:
      type: json
      kinds: [object]
      requiredKeys: [gift]
    then:
      type: json
      requiredKeys: [text]
    else:
      type: json
