server:
  address: 127.0.0.1
spring:
  r2dbc:
    generate-unique-name: true
sluice:
  replace-valid: true
