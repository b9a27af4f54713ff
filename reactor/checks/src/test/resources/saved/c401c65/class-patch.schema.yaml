type: object
keys:
  inherited:
    type: string
    allowControls: true
    asJava: true
  good:
    type: string
    allowControls: true
    asJava: true
    notBlank: true
    optional: true
    nullable: false
  bad:
    type: string
    allowControls: true
    asJava: true
    notBlank: true
  one:
    type: integer
    inttype: int
    min: 1
    optional: true
    nullable: false
  viaGetter:
    type: string
    allowControls: true
    asJava: true
    maxLength: 2
    optional: true
title: Bean
partial: true
