server:
  address: 127.0.0.1
spring:
  r2dbc:
    generate-unique-name: true
sluice:
  openapi:
    file: classpath:library.yaml
  json-schema:
    assert-formats: true
  lookups:
    books: {table: book, column: id}
    authors: {table: author, column: id}
