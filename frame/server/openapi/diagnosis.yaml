paths:
  /diagnosis:
    post:
      summary: The health of the whole plant. It only reads, answers when it is done, and ends if the client goes
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                interval_seconds: { type: integer, maximum: 600, description: 'Between the two readings of the error counters: 2 unless stated, and 0 for one reading' }
      responses: &diagnosis { 200: { $ref: '#/components/responses/Diagnosis' }, default: { $ref: '#/components/responses/Error' } }
  /devices/{key}/diagnosis:
    parameters: [{ name: key, in: path, required: true, description: "A device's key. An engineer may give any path", schema: { type: string } }]
    get:
      summary: The health of one device. Its error counters are read twice, 2 seconds apart
      responses: *diagnosis

components:
  responses:
    Diagnosis: { description: The diagnosis, content: { application/json: { schema: { allOf: [{ $ref: '#/components/schemas/Format' }, { $ref: '#/components/schemas/Diagnosis' }] } } } }

  schemas:
    Symptom:
      type: object
      required: [kind, severity, message]
      properties: { kind: &text { type: string }, severity: { enum: [note, warning, error] }, message: *text }
    Link:
      type: object
      required: [network, number, name, summary, facts, counters]
      properties:
        network: *text
        number: &count { type: integer }
        name: *text
        summary: *text
        mac: *text
        up: &flag { type: boolean }
        full_duplex: *flag
        facts: { type: object, additionalProperties: true }
        counters: { type: array, items: { type: object, required: [name, value, width], properties: { name: *text, value: *count, width: *count, rise: *count } } }
    Health:
      type: object
      required: [symptoms, links, neighbours]
      properties:
        status: { enum: [good, maintenance-required, out-of-specification, function-check, failure] }
        reason: *text
        symptoms: { type: array, items: &symptom { $ref: '#/components/schemas/Symptom' } }
        address: *text
        links: { type: array, items: { $ref: '#/components/schemas/Link' } }
        ring:
          type: object
          required: [role, state, members, last_reached]
          properties:
            role: *text
            state: *text
            supervisor: &node { type: object, required: [address, mac], properties: { address: *text, mac: *text } }
            fault_count: *count
            member_count: *count
            members: &nodes { type: array, items: *node }
            last_reached: *nodes
        neighbours:
          type: array
          items:
            type: object
            required: [link, mac, port, addresses]
            properties: { link: *count, mac: *text, port: *text, addresses: { type: array, items: *text }, identity: &identity { $ref: '#/components/schemas/Identity' } }
    Station:
      type: object
      description: A ring member or the end of a cable. It has a path if it is a device that is known
      required: [label]
      properties: { label: *text, path: *text, name: *text, address: *text, mac: *text }
    Ring:
      type: object
      required: [state, reported_by, members, break_between, cut_off]
      properties:
        state: *text
        reported_by: *text
        supervisor: &station { $ref: '#/components/schemas/Station' }
        fault_count: *count
        member_count: *count
        members: &stations { type: array, items: *station }
        break_between: *stations
        cut_off: *stations
    Cable:
      type: object
      required: [state, ends]
      properties:
        state: { enum: [up, broken, duplex-mismatch, unknown] }
        ends: { type: array, minItems: 2, maxItems: 2, items: { type: object, required: [station, port], properties: { station: *station, port: *text } } }
    Diagnosis:
      type: object
      required: [time, findings, rings, cables, devices]
      properties:
        time: *text
        findings: { type: array, items: { allOf: [*symptom, { required: [path], properties: { path: *text } }] } }
        rings: { type: array, items: { $ref: '#/components/schemas/Ring' } }
        cables: { type: array, items: { $ref: '#/components/schemas/Cable' } }
        devices:
          type: array
          items:
            type: object
            required: [path, name, identity]
            properties:
              path: *text
              name: *text
              identity: *identity
              health: { $ref: '#/components/schemas/Health' }
              error: { $ref: '#/components/schemas/Failure' }
              unreachable_behind: *text
