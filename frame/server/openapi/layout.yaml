paths:
  /devices/{key}/layout:
    parameters: &key [{ name: key, in: path, required: true, description: The device's key or path, schema: &text { type: string } }]
    get:
      summary: What follows from an offline device's values, and any described device's exports
      responses: { 200: { $ref: '#/components/responses/Layout' }, default: &error { $ref: '#/components/responses/Error' } }
  /devices/{key}/modules:
    parameters: *key
    post:
      summary: Put a module into a slot or take it out, and move the later ones with their values
      description: To exchange a module, set its slot in the data set.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [version, slot]
              properties:
                version: { $ref: '#/components/schemas/Version' }
                slot: *text
                insert: { type: string, description: One of the slot's choices }
                remove: { type: boolean }
      responses: { 200: { $ref: '#/components/responses/Empty' }, default: *error }
  /devices/{key}/export:
    parameters: *key
    get:
      summary: The device's configuration or description as a file for another tool
      parameters: [{ name: format, in: query, description: The id of one of the layout's exports; by default the first, schema: *text }]
      responses:
        200: { description: The file, content: { application/octet-stream: { schema: { type: string, format: binary } } } }
        default: *error
  /devices/{key}/decoding:
    parameters: *key
    get:
      summary: Put what an offline device has reported elsewhere into words
      parameters: [{ name: report, in: query, required: true, description: What the layout's `decodes` names, schema: *text }]
      responses: { 200: { $ref: '#/components/responses/Decoding' }, default: *error }

components:
  responses:
    Layout:
      description: The layout
      content:
        application/json:
          schema:
            allOf:
              - &format { $ref: '#/components/schemas/Format' }
              - required: [kind, identity, exports, decodes, sheets, findings, facts]
                properties:
                  kind: *text
                  identity: { type: object, additionalProperties: true }
                  exports:
                    type: array
                    items: { type: object, required: [id, name, extension], properties: { id: *text, name: *text, extension: *text } }
                  decodes: { type: string, description: Empty if it decodes nothing }
                  sheets:
                    type: array
                    items:
                      type: object
                      required: [id, title, columns, rows]
                      properties: { id: *text, title: *text, columns: &texts { type: array, items: *text }, rows: { type: array, items: *texts } }
                  findings: { type: array, items: { $ref: '#/components/schemas/Finding' } }
                  facts: { type: object, additionalProperties: true }
    Decoding:
      description: A line for each thing that the report says
      content: { application/json: { schema: { allOf: [*format, { required: [lines], properties: { lines: *texts } }] } } }
