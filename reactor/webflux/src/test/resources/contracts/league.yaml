openapi: 3.0.3
components:
  schemas:
    Player:
      type: object
      required: [id, team]
      properties:
        id: {type: integer, readOnly: true}
        team: {$ref: '_team.json'}
    Filter:
      properties:
        teams: {type: array, items: {type: integer, maximum: 9}}
        mail: {$ref: 'https://example.com/common/_mail.json'}
    Unused: {type: misspelt}
