version: 1
defaults:
  timeout: 5s
checks:
  - name: Health
    path: /health
    schema: health.schema.yaml
    targets:
      shop: http://127.0.0.1:8080
  - name: Products
    path: /products
    bearer: <<<env://SHOP_TOKEN>>>
    schema:
      type: array
      minLength: 1
      entries: {type: object, keys: {sku: {type: string}, price: {type: float, greater: 0}}}
    targets:
      shop: {url: "http://127.0.0.1:8080", timeout: 20s, warnAt: 25%}
