type: object
required: [name, legs]
properties:
  name: { type: string }
  legs: { type: integer, minimum: 2, maximum: 4 }
