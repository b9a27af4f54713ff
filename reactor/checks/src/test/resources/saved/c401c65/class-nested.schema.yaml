type: object
keys:
  list:
    type: array
    entries:
      type: string
      allowControls: true
      asJava: true
      notBlank: true
    minLength: 1
    asJava: true
    maxLength: 2
  set:
    type: array
    entries:
      type: string
      allowControls: true
      asJava: true
      optional: true
    unique: true
    minLength: 2
    optional: true
  map:
    type: object
    keySchema:
      type: string
      allowControls: true
      asJava: true
      maxLength: 1
      strict: false
    entries:
      type: integer
      inttype: int
      greater: 0
      optional: true
    maxLength: 2
    optional: true
  array:
    type: array
    entries:
      type: integer
      inttype: int
    optional: true
  grid:
    type: array
    entries:
      type: array
      entries:
        type: integer
        inttype: long
        max: 10
      optional: true
    optional: true
  part:
    type: ref
    ref: Part
    optional: true
  unreached:
    type: object
    keys:
      count:
        type: integer
        inttype: int
    optional: true
  box:
    type: object
    keys:
      content:
        type: object
        keys:
          count:
            type: integer
            inttype: int
            min: 1
    optional: true
  anything:
    type: any
    optional: true
title: Nested
definitions:
  Part:
    type: object
    keys:
      name:
        type: string
        allowControls: true
        asJava: true
        notBlank: true
      parts:
        type: array
        entries:
          type: ref
          ref: Part
        asJava: true
        maxLength: 2
        optional: true
