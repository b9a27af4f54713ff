type: object
keys:
  guest:
    type: string
    allowControls: true
    asJava: true
    trim: true
    lowerCase: true
    maxLength: 3
    optional: true
  team:
    type: integer
    inttype: long
    foundIn: even
    optional: true
  friends:
    type: array
    entries:
      type: integer
      inttype: long
      foundIn: even
      optional: true
    optional: true
  fresh:
    type: integer
    inttype: long
    absentFrom: even
    optional: true
  note:
    type: string
    allowControls: true
    asJava: true
    check: [short]
    optional: true
  from:
    type: datetime
    part: date
    readAs: "java.time.LocalDate"
    optional: true
  to:
    type: datetime
    part: date
    readAs: "java.time.LocalDate"
    min: "<<<from>>>"
    optional: true
  notice:
    type: interval
    optional: true
  rooms:
    type: integer
    inttype: int
    default: 2
  floor:
    type: integer
    inttype: int
    max: 9
    severity: warning
    optional: true
  pin:
    type: string
    allowControls: true
    asJava: true
    secret: true
    minLength: 4
    code: weak
    optional: true
title: Booking
