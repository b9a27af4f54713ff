type: object
keys:
  guest: {type: string, trim: true, minLength: 1, maxLength: 80}
  email: {type: email}
  rooms: {type: integer, min: 1, max: 5, default: 1}
  from: {type: datetime, part: date}
  to: {type: datetime, part: date, min: '<<<from>>>'}
