openapi: 3.2.0
info: {title: Library, version: "1"}
servers: [{url: 'https://library.example.com/v1'}]
paths:
  /books/{id}:
    parameters:
      - {name: id, in: path, required: true, schema: {type: integer, x-sluice: {foundIn: books}}}
    get:
      operationId: getBook
      parameters:
        - {name: X-Copies, in: header, schema: {type: array, items: {type: integer}, maxItems: 2}}
        - {name: theme, in: cookie, schema: {enum: [light, dark]}}
    put:
      operationId: putBook
      requestBody:
        required: true
        content:
          application/json: {schema: {$ref: '#/components/schemas/Book'}}
          application/json;v=2: {schema: {type: object, required: [name]}}
          application/x-www-form-urlencoded:
            schema: {$ref: '#/components/schemas/Book'}
            encoding: {authors: {explode: false}}
  /books/newest:
    get: {operationId: newestBook}
  /books:
    get:
      operationId: findBooks
      parameters:
        - {$ref: '#/components/parameters/limit'}
        - {name: authors, in: query, explode: false, schema: {$ref: '#/components/schemas/Authors'}}
        - {name: tag, in: query, schema: {type: array, items: {type: string, maxLength: 3}}}
        - {name: words, in: query, style: spaceDelimited, schema: {type: array, maxItems: 2}}
        - {name: years, in: query, style: pipeDelimited, schema: {type: array, items: {type: integer}}}
        - {name: price, in: query, style: deepObject, schema: {$ref: '#/components/schemas/Range'}}
        - {name: pages, in: query, schema: {$ref: '#/components/schemas/Range'}}
        - {name: near, in: query, content: {application/json: {schema: {$ref: '#/components/schemas/Range'}}}}
  /shelves/{rows}/{spot}/{size}:
    get:
      operationId: findShelf
      parameters:
        - {name: rows, in: path, required: true, style: label, explode: true, schema: {type: array, items: {type: integer}}}
        - {name: spot, in: path, required: true, style: matrix, schema: {type: integer}}
        - {name: size, in: path, required: true, schema: {$ref: '#/components/schemas/Range'}}
  /covers:
    post:
      operationId: addCover
      requestBody:
        content:
          multipart/form-data:
            schema:
              type: object
              required: [book, image]
              properties:
                book: {type: integer, x-sluice: {foundIn: books}}
                image: {type: string, maxLength: 1000000}
                crops: {type: array, items: {$ref: '#/components/schemas/Range'}}
          image/png: {}
components:
  parameters:
    limit: {name: limit, in: query, required: true, schema: {type: integer, maximum: 100}}
  schemas:
    Authors: {type: array, items: {type: integer, x-sluice: {foundIn: authors}}}
    Range:
      type: object
      additionalProperties: false
      properties: {min: {type: number}, max: {type: number}}
    Book:
      type: object
      required: [title]
      properties:
        id: {type: integer, readOnly: true}
        title: {type: string, minLength: 1}
        published: {type: string, format: date}
        ages: {$ref: '#/components/schemas/Range'}
        authors: {$ref: '#/components/schemas/Authors'}
