title: Order
type: object
allowedKeys: true
definitions:
  customer:
    type: object
    allowedKeys: true
    keys:
      id: {type: integer, min: 1, foundIn: customers}
      name: {type: string, trim: true, minLength: 1, maxLength: 80}
      email: {type: email}
  address:
    type: object
    allowedKeys: true
    keys:
      street: {type: string, trim: true, minLength: 1, maxLength: 80}
      city: {type: string, trim: true, minLength: 1, maxLength: 60}
      zip: {type: string, match: '^\d{5}$'}
      country: {type: string, minLength: 2, maxLength: 2}
  item:
    type: object
    allowedKeys: true
    keys:
      sku: {type: string, match: '^[A-Z]{3,4}-\d{4}$'}
      title: {type: string, trim: true, minLength: 1, maxLength: 120}
      quantity: {type: integer, min: 1, max: 1000}
      price: {type: float, min: 0}
keys:
  id: {type: string, match: '^ORD-\d{8}-\d{4}$'}
  placedAt: {type: datetime}
  channel: {type: string, values: [web, app, phone]}
  currency: {type: string, values: [EUR, USD, GBP]}
  gift: {type: boolean}
  note: {type: string, maxLength: 200, optional: true}
  customer: {type: ref, ref: customer}
  address: {type: ref, ref: address}
  items: {type: array, minLength: 1, maxLength: 100, entries: {type: ref, ref: item}}
