type: integer
foundIn: nowhere
