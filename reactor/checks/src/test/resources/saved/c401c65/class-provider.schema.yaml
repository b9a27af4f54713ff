type: object
keys:
  low:
    type: integer
    inttype: int
    min: 1
  high:
    type: integer
    inttype: int
  digit:
    type: string
    allowControls: true
    asJava: true
    optional: true
title: Span
validatedAs:
  class: "dev.sluice.checks.StoredClasses$Span"
