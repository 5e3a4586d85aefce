paths:
  /watch:
    get:
      summary: This server's watch of the open project
      responses: &watch { 200: { $ref: '#/components/responses/Watch' }, default: &error { $ref: '#/components/responses/Error' } }
    put:
      summary: Start one, in place of any that runs. It ends with the server, or when another plant is opened
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                interval_seconds: { type: integer, minimum: 1, description: The rest between two rounds; 300 unless stated }
                keying: &keying { $ref: '#/components/schemas/Keying' }
                parameters: &flag { type: boolean }
                keep: { type: integer, minimum: 1, description: How many scans the timeline keeps; 1000 unless stated }
      responses: *watch
    delete:
      summary: Stop it
      responses: *watch
  /timeline:
    get:
      summary: The scans that any watch of the project has kept, oldest first. The event `audit` follows each round
      responses: { 200: { $ref: '#/components/responses/Timeline' }, default: *error }
  /timeline/difference:
    get:
      summary: What changed from one of them to another
      parameters:
        - { name: from, in: query, required: true, schema: &count { type: integer } }
        - { name: to, in: query, required: true, schema: *count }
      responses: { 200: { $ref: '#/components/responses/ScanDifference' }, default: *error }
  /metrics:
    get:
      summary: The metrics of this server's watch, for Prometheus
      responses: { 200: { description: The metrics, content: { 'text/plain; version=0.0.4; charset=utf-8': { schema: &text { type: string } } } }, default: *error }

components:
  responses:
    Watch: { description: The watch, content: { application/json: { schema: { $ref: '#/components/schemas/WatchState' } } } }
    Timeline:
      description: The scans
      content: { application/json: { schema: { allOf: [&format { $ref: '#/components/schemas/Format' }, { required: [scans], properties: { scans: { type: array, items: { $ref: '#/components/schemas/TimelineScan' } } } }] } } }
    ScanDifference:
      description: The differences
      content: { application/json: { schema: { allOf: [*format, { required: [differences], properties: { differences: { type: array, items: &finding { $ref: '#/components/schemas/WatchFinding' } } } }] } } }

  schemas:
    WatchState: { allOf: [*format, { required: [watch], properties: { watch: { oneOf: [{ $ref: '#/components/schemas/Watch' }, { type: 'null' }] } } }] }
    Watch:
      type: object
      required: [interval_seconds, keying, parameters, keep, rounds, failed_rounds]
      properties:
        interval_seconds: *count
        keying: *keying
        parameters: *flag
        keep: *count
        rounds: *count
        failed_rounds: *count
        last_time: *text
        finding_count: *count
        error: { $ref: '#/components/schemas/Failure' }
    WatchFinding:
      type: object
      required: [kind, path, message]
      properties:
        kind: { $ref: '#/components/schemas/DeviationKind' }
        path: *text
        message: *text
        values: { type: array, items: { type: object, required: [id, name, before, after], properties: { id: *text, name: *text, before: *text, after: *text } } }
    TimelineScan:
      type: object
      description: A stretch of rounds that all saw the same
      required: [number, first_time, last_time, rounds, device_count, finding_count, change_count, changes]
      properties:
        number: *count
        first_time: *text
        last_time: *text
        rounds: *count
        device_count: *count
        finding_count: *count
        change_count: *count
        changes:
          type: array
          description: The first 50 of the findings that came, changed or went with it
          items: { allOf: [*finding, { required: [event], properties: { event: { enum: [appeared, changed, cleared] } } }] }
