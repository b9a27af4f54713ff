type: or
discriminator: kind
or:
  - type: object
    keys:
      kind:
        type: string
        allowControls: true
        asJava: true
        values: [card]
      number:
        type: string
        allowControls: true
        asJava: true
        javaPattern: ["\\d+"]
  - type: object
    keys:
      kind:
        type: string
        allowControls: true
        asJava: true
        values: [cash]
      amount:
        type: float
        greater: 0
        optional: true
  - type: object
    keys:
      kind:
        type: string
        allowControls: true
        asJava: true
        values: [split]
      parts:
        type: array
        entries:
          type: ref
          ref: Payment
          optional: true
        minLength: 1
title: Payment
definitions:
  Payment:
    type: or
    discriminator: kind
    or:
      - type: object
        keys:
          kind:
            type: string
            allowControls: true
            asJava: true
            values: [card]
          number:
            type: string
            allowControls: true
            asJava: true
            javaPattern: ["\\d+"]
      - type: object
        keys:
          kind:
            type: string
            allowControls: true
            asJava: true
            values: [cash]
          amount:
            type: float
            greater: 0
            optional: true
      - type: object
        keys:
          kind:
            type: string
            allowControls: true
            asJava: true
            values: [split]
          parts:
            type: array
            entries:
              type: ref
              ref: Payment
              optional: true
            minLength: 1
