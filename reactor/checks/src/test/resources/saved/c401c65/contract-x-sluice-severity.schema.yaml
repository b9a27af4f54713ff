type: json
kinds: [object]
object:
  type: object
  keys:
    rooms:
      type: json
      kinds: [integer]
      severity: warning
      also:
        type: integer
        max: 5
        raw: true
      optional: true
    team:
      type: json
      kinds: [integer]
      foundIn: even
      severity: warning
      optional: true
    floor:
      type: json
      kinds: [integer]
      severity: error
      also:
        type: integer
        max: 5
        raw: true
      optional: true
