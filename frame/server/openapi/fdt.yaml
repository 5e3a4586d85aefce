paths:
  /devices/{key}/dtm:
    parameters: &key [{ name: key, in: path, required: true, schema: { type: string } }]
    get:
      summary: Which DTM serves a device of the plant, and why. No device is asked
      responses: { 200: { $ref: '#/components/responses/DtmChoice' }, default: &error { $ref: '#/components/responses/Error' } }
  /devices/{key}/fdt-import:
    parameters: *key
    post:
      summary: Take a parameter document and process channel documents into one device of the project
      requestBody: &files { content: { multipart/form-data: { schema: { type: object, properties: { file: { type: array, items: { type: string, format: binary } } } } } } }
      responses: &imported { 200: { $ref: '#/components/responses/FdtImport' }, default: *error }
  /fdt/exports/{name}:
    get:
      summary: FDT documents of the open plant, as a zip archive. No device is asked
      parameters: [{ name: name, in: path, required: true, schema: { $ref: '#/components/schemas/FdtExportName' } }]
      responses:
        200: { description: The archive, content: { application/zip: { schema: { type: string, format: binary } } } }
        default: *error
  /fdt/import:
    post:
      summary: Take an export into the project, as a zip archive or as its files. After a failure nothing has changed
      requestBody: *files
      responses: *imported
  /fdt/validation:
    post:
      summary: Check FDT documents against the schemas
      requestBody: *files
      responses: { 200: { $ref: '#/components/responses/FdtValidation' }, default: *error }
  /fdt/exchange:
    post:
      summary: Carry out FDT communication documents, in their order
      description: If any is a write, the change waits with all its `writes`. When done it has the answers in `documents`
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [documents]
              properties:
                documents: { type: array, items: { type: object, required: [name, text], properties: { name: &text { type: string }, text: *text } } }
                channel: { type: string, description: "A bridge's path and port, if the documents address the nodes of that network" }
                connected: { type: boolean }
      responses: { 200: { $ref: '#/components/responses/Change' }, default: *error }

components:
  responses:
    DtmChoice: { description: The choice, content: { application/json: { schema: { allOf: [&format { $ref: '#/components/schemas/Format' }, { $ref: '#/components/schemas/DtmChoice' }] } } } }
    FdtImport: { description: What became of the devices, content: { application/json: { schema: { allOf: [*format, { $ref: '#/components/schemas/FdtImport' }] } } } }
    FdtValidation: { description: A verdict for each document, content: { application/json: { schema: { allOf: [*format, { $ref: '#/components/schemas/FdtValidation' }] } } } }
  schemas:
    FdtExportName: { enum: [project.zip, scan.zip, types.zip, schemas.zip] }
    FdtImport:
      type: object
      required: [added, changed, unchanged, remarks]
      properties: { added: &count { type: integer, minimum: 0 }, changed: *count, unchanged: *count, remarks: { type: array, items: *text } }
    FdtValidation:
      type: object
      required: [documents]
      properties:
        documents: { type: array, items: { type: object, required: [name, valid], properties: { name: *text, valid: { type: boolean }, kind: *text, message: *text } } }
    DtmChoice:
      type: object
      required: [path, device, network, dtm, reason, candidates]
      properties:
        path: *text
        device: { $ref: '#/components/schemas/Identity' }
        network: *text
        dtm: &textOrNull { type: [string, 'null'] }
        reason: *text
        candidates:
          type: array
          items:
            type: object
            required: [dtm, level, description, serves, verdict]
            properties:
              dtm: *text
              level: { enum: [specificSupport, blockspecificProfileSupport, profileSupport, genericSupport, identSupport] }
              description: *textOrNull
              serves: *text
              verdict: { enum: [chosen, fits, no-match] }
              mismatch: *text
