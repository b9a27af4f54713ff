openapi: 3.1.0
info: {title: Vouchers, version: '1'}
paths:
  /vouchers:
    post:
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Campaign'}
      responses:
        '200':
          description: The campaign, with its number of vouchers.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Campaign'}
components:
  schemas:
    Campaign:
      type: object
      required: [issued, from, until, recipients]
      additionalProperties: false
      properties:
        issued: {type: integer, readOnly: true}
        from: {type: string, format: date}
        until:
          type: string
          format: date
          x-sluice: {min: '<<<from>>>'}
        recipients:
          type: array
          minItems: 1
          items: {$ref: '#/components/schemas/Customer'}
    Customer:
      type: integer
      minimum: 1
      x-sluice: {foundIn: customers}
