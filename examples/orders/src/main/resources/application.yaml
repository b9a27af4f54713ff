server:
  address: 127.0.0.1
spring:
  application:
    name: orders
  r2dbc:
    generate-unique-name: true
sluice:
  json-schema:
    assert-formats: true
  lookups:
    customers: {table: customer, column: id}
  policies:
    # Who is a customer does not depend on who asks, so requests can share a query.
    customers: {max-concurrency: 2, share-batches: true}
springdoc:
  api-docs:
    enabled: true
