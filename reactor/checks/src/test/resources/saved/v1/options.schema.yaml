type: object
keys:
  "string.makeString":
    type: string
    makeString: true
  "string.allowControls":
    type: string
    allowControls: true
  "string.stripTags":
    type: string
    stripTags: true
  "string.lowerCase":
    type: string
    lowerCase: first
  "string.upperCase":
    type: string
    upperCase: true
  "string.replace":
    type: string
    replace: [[a, b]]
  "string.trim":
    type: string
    trim: true
  "string.crop":
    type: string
    crop: 1
  "string.minLength":
    type: string
    minLength: 3
  "string.maxLength":
    type: string
    maxLength: 1
  "string.values":
    type: string
    values: [a, b]
  "string.startsWith":
    type: string
    startsWith: b
  "string.endsWith":
    type: string
    endsWith: a
  "string.match":
    type: string
    match: "^b"
  "string.matchNot":
    type: string
    matchNot: "^a"
  "boolean.format":
    type: boolean
    format: [n, y]
  "file.basedir":
    type: file
    basedir: sub
  "file.resolve":
    type: file
    resolve: true
  "file.exists":
    type: file
    exists: true
  "file.find":
    type: file
    find: [sub]
  "file.filetype":
    type: file
    filetype: file
  "integer.min":
    type: integer
    min: 2
  "integer.greater":
    type: integer
    greater: 2
  "integer.max":
    type: integer
    max: 2
  "integer.less":
    type: integer
    less: 2
  "integer.multipleOf":
    type: integer
    multipleOf: 2
  "integer.round":
    type: integer
    round: floor
  "integer.sanitize":
    type: integer
    sanitize: true
  "integer.inputLocale":
    type: integer
    inputLocale: de
  "integer.format":
    type: integer
    format: "0.0"
  "integer.locale":
    type: integer
    format: "0.0"
    locale: de
  "float.min":
    type: float
    min: 2
  "float.greater":
    type: float
    greater: 2
  "float.max":
    type: float
    max: 2
  "float.less":
    type: float
    less: 2
  "float.multipleOf":
    type: float
    multipleOf: 2
  "float.round":
    type: float
    round: floor
  "float.sanitize":
    type: float
    sanitize: true
  "float.inputLocale":
    type: float
    inputLocale: de
  "float.format":
    type: float
    format: "0.0"
  "float.locale":
    type: float
    format: "0.0"
    locale: de
  "percent.min":
    type: percent
    min: 2
  "percent.greater":
    type: percent
    greater: 2
  "percent.max":
    type: percent
    max: 2
  "percent.less":
    type: percent
    less: 2
  "percent.multipleOf":
    type: percent
    multipleOf: 2
  "percent.round":
    type: percent
    round: floor
  "percent.sanitize":
    type: percent
    sanitize: true
  "percent.inputLocale":
    type: percent
    inputLocale: de
  "percent.format":
    type: percent
    format: "0.0"
  "percent.locale":
    type: percent
    format: "0.0"
    locale: de
  "byte.min":
    type: byte
    min: 2
  "byte.greater":
    type: byte
    greater: 2
  "byte.max":
    type: byte
    max: 2
  "byte.less":
    type: byte
    less: 2
  "byte.multipleOf":
    type: byte
    multipleOf: 2
  "byte.round":
    type: byte
    round: floor
  "byte.sanitize":
    type: byte
    sanitize: true
  "byte.inputLocale":
    type: byte
    inputLocale: de
  "byte.format":
    type: byte
    format: "0.0"
  "byte.locale":
    type: byte
    format: "0.0"
    locale: de
  "interval.min":
    type: interval
    min: 2
  "interval.greater":
    type: interval
    greater: 2
  "interval.max":
    type: interval
    max: 2
  "interval.less":
    type: interval
    less: 2
  "interval.multipleOf":
    type: interval
    multipleOf: 2
  "interval.round":
    type: interval
    round: floor
  "interval.sanitize":
    type: interval
    sanitize: true
  "interval.inputLocale":
    type: interval
    inputLocale: de
  "interval.format":
    type: interval
    format: "0.0"
  "interval.locale":
    type: interval
    format: "0.0"
    locale: de
  "integer.unit":
    type: integer
    unit: km
  "integer.toUnit":
    type: integer
    unit: km
    toUnit: m
  "float.unit":
    type: float
    unit: km
  "float.toUnit":
    type: float
    unit: km
    toUnit: m
  "percent.unit":
    type: percent
    unit: "‰"
  "percent.toUnit":
    type: percent
    unit: "‰"
    toUnit: ppm
  "byte.unit":
    type: byte
    unit: kB
  "byte.toUnit":
    type: byte
    unit: kB
    toUnit: B
  "interval.unit":
    type: interval
    unit: s
  "interval.toUnit":
    type: interval
    unit: s
    toUnit: ms
  "integer.decimals":
    type: integer
    decimals: 0
  "float.decimals":
    type: float
    decimals: 1
  "percent.decimals":
    type: percent
    decimals: 1
  "byte.decimals":
    type: byte
    decimals: 1
  "interval.decimals":
    type: interval
    decimals: 1
  "integer.unsigned":
    type: integer
    unsigned: true
  "integer.inttype":
    type: integer
    inttype: byte
  "datetime.range":
    type: datetime
    part: date
    range: true
  "datetime.timezone":
    type: datetime
    timezone: EST
  "datetime.dateOrder":
    type: datetime
    dateOrder: mdy
  "datetime.epoch":
    type: datetime
    epoch: seconds
  "datetime.toTimezone":
    type: datetime
    toTimezone: EST
  "datetime.part":
    type: datetime
    part: date
  "datetime.min":
    type: datetime
    min: now
  "datetime.max":
    type: datetime
    max: "2024-03-01"
  "datetime.format":
    type: datetime
    format: MMMM
  "datetime.locale":
    type: datetime
    format: MMMM
    locale: de
  "email.lowerCase":
    type: email
    lowerCase: true
  "email.normalize":
    type: email
    normalize: true
  "email.requireTld":
    type: email
    requireTld: true
  "email.checkServer":
    type: email
    checkServer: true
  "url.toAbsoluteBase":
    type: url
    toAbsoluteBase: "http://a.test/"
  "url.allowRelative":
    type: url
    allowRelative: true
  "url.removeQuery":
    type: url
    removeQuery: true
  "url.allowProtocols":
    type: url
    allowProtocols: [https]
  "url.hostsAllowed":
    type: url
    hostsAllowed: ["b.test"]
  "url.hostsDenied":
    type: url
    hostsDenied: ["a.test"]
  "ipaddr.version":
    type: ipaddr
    version: 6
  "ipaddr.ipv4Mapping":
    type: ipaddr
    ipv4Mapping: true
  "ipaddr.format":
    type: ipaddr
    format: array
  "ipaddr.allow":
    type: ipaddr
    allow: [private]
  "ipaddr.deny":
    type: ipaddr
    deny: ["192.0.2.0/24"]
  "port.allow":
    type: port
    allow: [dynamic]
  "port.deny":
    type: port
    deny: [system]
  "array.delimiter":
    type: array
    delimiter: ","
  "array.toArray":
    type: array
    toArray: true
  "array.filter":
    type: array
    filter:
      type: boolean
  "array.list":
    type: array
    list:
      - type: boolean
  "array.entries":
    type: array
    entries:
      type: boolean
  "array.unique":
    type: array
    unique: true
    sanitize: false
  "array.sanitize":
    type: array
    unique: true
    sanitize: false
  "array.sort":
    type: array
    sort: true
  "array.reverse":
    type: array
    reverse: true
  "array.shuffle":
    type: array
    deny: [[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29], x]
    raw: true
    shuffle: true
  "array.notEmpty":
    type: array
    notEmpty: true
  "array.minLength":
    type: array
    minLength: 2
  "array.maxLength":
    type: array
    maxLength: 1
  "array.length":
    type: array
    length: 1
  "array.format":
    type: array
    format: json
  "object.instanceOf":
    type: object
    instanceOf: "java.util.Date"
  "object.rename":
    type: object
    rename:
      a: b
  "object.flatten":
    type: object
    flatten: "_"
  "object.deepen":
    type: object
    deepen: "_"
  "object.keys":
    type: object
    keys:
      a:
        type: boolean
  "object.entries":
    type: object
    entries:
      - type: boolean
  "object.allowedKeys":
    type: object
    allowedKeys: [b]
  "object.removeUnknown":
    type: object
    removeUnknown: true
  "object.mandatoryKeys":
    type: object
    mandatoryKeys: [b]
  "object.allOrNone":
    type: object
    allOrNone: [[a, b]]
  "object.atLeastOne":
    type: object
    atLeastOne: [[b, c]]
  "object.exactlyOne":
    type: object
    exactlyOne: [[a, b]]
  "object.with":
    type: object
    with:
      a: [b]
  "object.without":
    type: object
    without:
      a: [b]
  "object.minLength":
    type: object
    minLength: 2
  "object.maxLength":
    type: object
    maxLength: 0
  "and.and":
    type: and
    and:
      - type: integer
      - type: boolean
  "or.or":
    type: or
    or:
      - type: boolean
      - type: integer
  "not.not":
    type: not
    not:
      type: boolean
  "if.if":
    type: if
    if:
      type: boolean
    then:
      type: string
  "if.then":
    type: if
    if:
      type: boolean
    then:
      type: string
  "if.else":
    type: if
    if:
      type: boolean
    else:
      type: string
  "ref.ref":
    type: ref
    ref: d
    definitions:
      d:
        type: boolean
  "ref.definitions":
    type: ref
    ref: d
    definitions:
      d:
        type: boolean
  "integer.strict":
    type: integer
    strict: true
  "object.partial":
    type: object
    keys:
      a:
        type: any
    partial: true
  "integer.raw":
    type: integer
    raw: true
  "string.title":
    type: string
    title: T
  "string.description":
    type: string
    description: D
  "string.key":
    type: string
    key: other
  "string.optional":
    type: string
    optional: true
  "string.required":
    type: string
    required: true
  "string.forbidden":
    type: string
    forbidden: true
  "string.stripEmpty":
    type: string
    optional: true
    stripEmpty: true
  "string.strict":
    type: string
    strict: true
  "string.partial":
    type: string
    partial: true
  "string.raw":
    type: string
    raw: true
  "string.message":
    type: string
    forbidden: true
    message: M
  "string.check":
    type: string
    check: never
  "string.foundIn":
    type: string
    foundIn: nothing
  "string.secret":
    type: string
    foundIn: nothing
    secret: true
  "string.absentFrom":
    type: string
    absentFrom: everything
  "string.loadFrom":
    type: string
    loadFrom: empty
  "string.definitions":
    type: string
    definitions:
      d:
        type: any
  "string.default":
    type: string
    raw: true
    default: a
  "string.allow":
    type: string
    allow: [x]
  "string.deny":
    type: string
    deny: [a, x]
  references:
    type: object
    keys:
      from:
        type: datetime
        part: date
      to:
        type: datetime
        min: "<<<from | context://start | 2020-01-01>>>"
      port:
        type: port
        default: "<<<env://PORT#$trim#{\"type\":\"integer\"} | 8080>>>"
      region:
        type: string
        values: "<<<https://config.example.com/<<<port>>>#$yaml#regions#$keys>>>"
      first:
        type: string
        default: "<<<file://names.txt#1-3#%\",\"#$join \";\"#/\\w+/>>>"
      literal:
        type: string
        startsWith: "<<<<>>>a>>>"
