type: object
keys:
  past:
    type: datetime
    part: date
    readAs: "java.time.LocalDate"
    less: now
    optional: true
  due:
    type: datetime
    part: date
    readAs: "java.time.LocalDate"
    min: now
    optional: true
  seen:
    type: datetime
    readAs: "java.time.Instant"
    max: now
    optional: true
  offset:
    type: datetime
    readAs: "java.time.OffsetDateTime"
    greater: now
    optional: true
  local:
    type: datetime
    readAs: "java.time.LocalDateTime"
    less: now
    optional: true
  time:
    type: datetime
    part: time
    readAs: "java.time.LocalTime"
    optional: true
  legacy:
    type: datetime
    readAs: "java.util.Date"
    less: now
    optional: true
  pause:
    type: any
    readAs: "java.time.Duration"
    optional: true
  id:
    type: string
    allowControls: true
    asJava: true
    readAs: "java.util.UUID"
    optional: true
  link:
    type: string
    allowControls: true
    asJava: true
    readAs: "java.net.URI"
    optional: true
  month:
    type: any
    readAs: "java.time.YearMonth"
    optional: true
title: Times
