title: Booking
type: object
allowedKeys: true
keys:
  room: {type: integer, foundIn: rooms}
  email: {type: email, lowerCase: true}
  guests: {type: integer, min: 1, max: '<<<hotel://capacity/<<<room>>>>>>', default: 1}
  from: {type: datetime, part: date}
  to: {type: datetime, part: date, min: '<<<from>>>'}
  wishes: {type: array, delimiter: ',', unique: true, default: [], entries: {type: string, trim: true}}
