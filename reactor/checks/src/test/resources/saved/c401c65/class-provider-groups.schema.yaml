type: object
keys:
  low:
    type: integer
    inttype: int
  high:
    type: integer
    inttype: int
    min: 10
  digit:
    type: string
    allowControls: true
    asJava: true
    optional: true
title: Span
validatedAs:
  class: "dev.sluice.checks.StoredClasses$Span"
  groups: ["dev.sluice.checks.StoredClasses$Strict"]
