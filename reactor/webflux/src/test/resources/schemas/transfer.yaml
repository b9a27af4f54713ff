type: object
keys:
  account: {type: string, allow: '<<<context://path/account>>>'}
  tenant: {type: string, allow: '<<<context://header/X-Tenant>>>'}
  owner: {type: string, allow: '<<<context://principal/name>>>'}
