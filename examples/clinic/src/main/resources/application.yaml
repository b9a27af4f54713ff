server:
  address: 127.0.0.1
spring:
  r2dbc:
    generate-unique-name: true
sluice:
  replace-valid: true
  lookups:
    types: {table: pet_type, column: id}
    owners: {table: owner, column: id}
    phones: {table: owner, column: phone, columns: id}
