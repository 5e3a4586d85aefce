paths:
  /devices/{key}/functions:
    parameters: [{ name: key, in: path, required: true, description: The device's key or path, schema: { type: string } }]
    get:
      summary: What the device's DTM offers of its own
      responses: { 200: { $ref: '#/components/responses/Functions' }, default: &error { $ref: '#/components/responses/Error' } }
    post:
      summary: Run a function that only reads, or preview one that writes
      description: While it waits the Change has `function_plan`, and when done `function_result`. Progress comes as `function` events.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [function]
              properties:
                function: { type: string, description: Its id or name }
                inputs:
                  description: In engineering units. One that is left out gets its default
                  type: array
                  items: { type: object, required: [name, value], properties: { name: &text { type: string }, value: *text } }
                running: { type: boolean, description: Even if a controller owns the device }
      responses: { 200: { $ref: '#/components/responses/Change' }, default: *error }

components:
  responses:
    Functions:
      description: The functions
      content:
        application/json:
          schema:
            allOf:
              - $ref: '#/components/schemas/Format'
              - required: [path, device, dtm, functions]
                properties:
                  path: *text
                  device: &identity { $ref: '#/components/schemas/Identity' }
                  dtm: *text
                  functions: { type: array, items: { $ref: '#/components/schemas/DtmFunction' } }

  schemas:
    DtmFunction:
      type: object
      required: [id, name, help, warning, writes, inputs, results]
      properties:
        id: *text
        name: *text
        help: *text
        warning: *text
        writes: &flag { type: boolean }
        inputs: &definitions { type: array, items: { $ref: '#/components/schemas/Definition' } }
        results: *definitions
    FunctionValue: { allOf: [{ $ref: '#/components/schemas/Value' }, { required: [id, name, units], properties: { id: *text, name: *text, units: *text } }] }
    FunctionPlan:
      type: object
      required: [path, device, dtm, id, name, warning, owned, inputs]
      properties:
        path: *text
        device: *identity
        dtm: *text
        id: *text
        name: *text
        warning: *text
        owned: *flag
        inputs: &values { type: array, items: { $ref: '#/components/schemas/FunctionValue' } }
    FunctionProgress:
      type: object
      required: [path, id, done, total, text]
      properties: { path: *text, id: *text, done: { type: integer }, total: { type: integer, description: 0 if it is not known }, text: *text }
    FunctionResult:
      type: object
      required: [plan, state, written, summary, results]
      properties:
        plan: { $ref: '#/components/schemas/FunctionPlan' }
        state: { enum: [done, unknown], description: It is unknown if the function wrote and did not finish }
        written: *flag
        summary: *text
        results: *values
        error: { $ref: '#/components/schemas/Failure' }
