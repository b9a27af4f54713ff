server:
  address: 127.0.0.1
spring:
  application:
    name: orders
  r2dbc:
    generate-unique-name: true
