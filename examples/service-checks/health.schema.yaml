type: object
keys:
  status: {type: string, allow: [up]}
  freeDisk: {type: byte, min: 1GB}
