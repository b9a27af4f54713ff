type: object
rename:
  nick: nick_name
keys:
  name:
    type: string
    allowControls: true
    asJava: true
    notBlank: true
    maxLength: 5
  none:
    type: string
    allowControls: true
    asJava: true
    forbidden: true
    optional: true
  notEmpty:
    type: string
    allowControls: true
    asJava: true
    minLength: 1
  longer:
    type: string
    allowControls: true
    asJava: true
    minLength: 2
    optional: true
  email:
    type: string
    allowControls: true
    asJava: true
    javaEmail: true
    optional: true
  pattern:
    type: string
    allowControls: true
    asJava: true
    javaPattern: ["(?i)ab.?", {"regexp":"[^c]*","message":"no c"}]
    optional: true
  nick_name:
    type: string
    allowControls: true
    asJava: true
    maxLength: 3
    optional: true
  colour:
    type: string
    allowControls: true
    values: [RED, dark-blue]
    optional: true
  optional:
    type: string
    allowControls: true
    asJava: true
    notBlank: true
  yes:
    type: boolean
    allow: [true]
    optional: true
  no:
    type: boolean
    allow: [false]
    optional: true
  letter:
    type: string
    allowControls: true
    asJava: true
    readAs: "java.lang.Character"
    optional: true
title: Texts
