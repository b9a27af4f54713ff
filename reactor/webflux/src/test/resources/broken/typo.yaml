type: string
minLenght: 1
