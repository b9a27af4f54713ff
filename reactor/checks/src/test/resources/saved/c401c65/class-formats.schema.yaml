type: object
keys:
  day:
    type: datetime
    part: date
    readAs: "dev.sluice.checks.StoredClasses$Diary#day"
    optional: true
  days:
    type: array
    entries:
      type: datetime
      part: date
      readAs: "dev.sluice.checks.StoredClasses$Diary#days[]"
      optional: true
    optional: true
  size:
    type: string
    allowControls: true
    values: [SMALL, LARGE]
    optional: true
title: Diary
