openapi: 3.1.0
info: {title: The order's rules again as a contract, version: "1"}
paths:
  /guarded:
    post:
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              required: [id, placedAt, channel, currency, customer, address, items]
              properties:
                id: {type: string, pattern: '^ORD-\d{8}-\d{4}$'}
                placedAt: {type: string}
                channel: {enum: [web, app, phone]}
                currency: {enum: [EUR, USD, GBP]}
                gift: {type: boolean}
                note: {type: [string, "null"], maxLength: 200}
                customer:
                  type: object
                  required: [id, name, email]
                  properties:
                    id: {type: integer, minimum: 1}
                    name: {type: string, minLength: 1, maxLength: 80}
                    email: {type: string}
                address:
                  type: object
                  required: [street, city, zip, country]
                  properties:
                    street: {type: string, minLength: 1, maxLength: 80}
                    city: {type: string, minLength: 1, maxLength: 60}
                    zip: {type: string, pattern: '^\d{5}$'}
                    country: {type: string, minLength: 2, maxLength: 2}
                items:
                  type: array
                  minItems: 1
                  maxItems: 100
                  items:
                    type: object
                    required: [sku, title, quantity, price]
                    properties:
                      sku: {type: string, pattern: '^[A-Z]{3,4}-\d{4}$'}
                      title: {type: string, minLength: 1, maxLength: 120}
                      quantity: {type: integer, minimum: 1, maximum: 1000}
                      price: {type: number, minimum: 0}
