type: object
keys:
  team: {type: integer, foundIn: teams}
  nickname: {type: string, check: polite, optional: true}
