openapi: 3.1.0
info: { title: Contacts, version: '1' }
security: [{ token: [] }]
paths:
  /contacts:
    get:
      operationId: listContacts
      parameters:
        - { name: page, in: query, schema: { type: integer, minimum: 1, default: 1 } }
        - { name: limit, in: query, schema: { type: integer, minimum: 1, maximum: 50, default: 10 } }
      responses:
        '200':
          description: One page of contacts
          content:
            application/json:
              schema:
                type: object
                required: [data, total]
                properties:
                  data: { type: array, items: { $ref: '#/components/schemas/Contact' } }
                  total: { type: integer, minimum: 0 }
        '401': { $ref: '#/components/responses/Problem' }
    post:
      operationId: addContact
      requestBody: { $ref: '#/components/requestBodies/Contact' }
      responses:
        '201': { $ref: '#/components/responses/Contact' }
        '401': { $ref: '#/components/responses/Problem' }
        '422': { $ref: '#/components/responses/Problem' }
  /contacts/{id}:
    parameters:
      - { name: id, in: path, required: true, schema: { type: integer, minimum: 1 } }
    get:
      operationId: getContact
      responses:
        '200': { $ref: '#/components/responses/Contact' }
        '401': { $ref: '#/components/responses/Problem' }
        '404': { $ref: '#/components/responses/Problem' }
    put:
      operationId: replaceContact
      requestBody: { $ref: '#/components/requestBodies/Contact' }
      responses:
        '200': { $ref: '#/components/responses/Contact' }
        '401': { $ref: '#/components/responses/Problem' }
        '404': { $ref: '#/components/responses/Problem' }
        '422': { $ref: '#/components/responses/Problem' }
    delete:
      operationId: removeContact
      responses:
        '204': { description: Removed }
        '401': { $ref: '#/components/responses/Problem' }
        '404': { $ref: '#/components/responses/Problem' }
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
  requestBodies:
    Contact:
      required: true
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Contact' }
  responses:
    Contact:
      description: A contact
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Contact' }
    Problem:
      description: Why the request was refused
      content:
        application/json:
          schema: { type: object, required: [message], properties: { message: { type: string } } }
  schemas:
    Contact:
      type: object
      required: [id, name, email]
      properties:
        id: { type: integer, minimum: 1, readOnly: true }
        name: { type: string, minLength: 1, maxLength: 80 }
        email: { type: string, format: email }
