type: json
object:
  type: object
  keys:
    date:
      type: json
      hasFormat: date
      optional: true
    at:
      type: json
      hasFormat: date-time
      optional: true
    time:
      type: json
      hasFormat: time
      optional: true
    lasts:
      type: json
      hasFormat: duration
      optional: true
    mail:
      type: json
      hasFormat: email
      optional: true
    host:
      type: json
      hasFormat: hostname
      optional: true
    v4:
      type: json
      hasFormat: ipv4
      optional: true
    v6:
      type: json
      hasFormat: ipv6
      optional: true
    uri:
      type: json
      hasFormat: uri
      optional: true
    id:
      type: json
      hasFormat: uuid
      optional: true
    pointer:
      type: json
      hasFormat: json-pointer
      optional: true
    regex:
      type: json
      hasFormat: regex
      optional: true
    small:
      type: json
      hasFormat: int32
      optional: true
    bytes:
      type: json
      hasFormat: byte
      optional: true
