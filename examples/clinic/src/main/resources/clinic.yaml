openapi: 3.0.3
info: {title: Clinic, version: "1"}
paths:
  /owners/{ownerId}:
    put:
      operationId: updateOwner
      parameters: [{$ref: '#/components/parameters/ownerId'}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Owner'}}}
      responses:
        "200":
          description: The owner as stored
          content: {application/json: {schema: {$ref: '#/components/schemas/Owner'}}}
  /owners/{ownerId}/pets:
    post:
      operationId: addPet
      parameters: [{$ref: '#/components/parameters/ownerId'}]
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: '#/components/schemas/Pet'}}}
      responses:
        "200":
          description: The pet as stored
          content: {application/json: {schema: {$ref: '#/components/schemas/Pet'}}}
components:
  parameters:
    ownerId: {name: ownerId, in: path, required: true, schema: {type: integer, format: int64, minimum: 1}}
  schemas:
    Owner:
      type: object
      required: [name, phone]
      properties:
        name: {type: string, minLength: 1, maxLength: 30}
        phone:
          type: string
          pattern: '^[0-9]{4,12}$'
          x-field-extra-annotation: '@dev.sluice.AbsentFrom(value = "phones", except = "path/ownerId")'
    Pet:
      type: object
      required: [name, type_id]
      properties:
        name: {type: string, minLength: 1, maxLength: 30}
        type_id:
          type: integer
          format: int64
          minimum: 1
          x-field-extra-annotation: '@dev.sluice.FoundIn("types")'
        vaccinations:
          type: array
          maxItems: 3
          items: {$ref: '#/components/schemas/Vaccination'}
    Vaccination:
      type: object
      required: [given_on]
      properties:
        given_on: {type: string, format: date}
        dose: {type: number, minimum: 0.1, maximum: 5}
