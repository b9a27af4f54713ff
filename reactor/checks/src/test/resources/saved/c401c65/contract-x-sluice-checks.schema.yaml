type: json
kinds: [object]
object:
  type: object
  keys:
    buyers:
      type: json
      array:
        type: array
        entries:
          type: json
          kinds: [integer]
          foundIn: even
      optional: true
    fresh:
      type: json
      kinds: [integer]
      absentFrom: even
      optional: true
    note:
      type: json
      kinds: ["null", string]
      check: short
      optional: true
    from:
      type: json
      kinds: [string]
      notes:
        format: date
      optional: true
    to:
      type: json
      kinds: [string]
      also:
        type: datetime
        min: "<<<from>>>"
        raw: true
        inputFormat: RFC3339
        part: date
      notes:
        format: date
      optional: true
    mail:
      type: json
      kinds: [string]
      also:
        type: email
        deny: ["example.org"]
        raw: true
      notes:
        format: email
      optional: true
    pin:
      type: json
      kinds: [string]
      minLength: 4
      secret: true
      code: weak
      message: is too weak
      optional: true
