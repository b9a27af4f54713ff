type: object
keys:
  whole:
    type: integer
    inttype: int
    min: 1
    max: 100
  positive:
    type: integer
    inttype: long
    greater: 0
    optional: true
  small:
    type: integer
    inttype: short
    min: 0
    optional: true
  negative:
    type: integer
    less: 0
    optional: true
  notPositive:
    type: float
    max: 0
    optional: true
  decimal:
    type: float
    min: 0.1
    less: 10.5
    optional: true
  single:
    type: float
    readAs: "java.lang.Float"
    max: 0.1
    optional: true
  money:
    type: float
    digits:
      integer: 2
      fraction: 2
      trailingZeros: true
    optional: true
  range:
    type: integer
    inttype: int
    min: 2
    max: 10
    optional: true
  counted:
    type: integer
    inttype: int
    min: 1
    optional: true
title: Numbers
