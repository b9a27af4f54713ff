title: Weather reading
type: object
removeUnknown: true
keys:
  station: {type: string, trim: true, upperCase: true, foundIn: stations}
  at: {type: datetime}
  celsius: {type: float, min: -90, max: 60}
  humidity: {type: percent, min: 0, max: 1, optional: true}
