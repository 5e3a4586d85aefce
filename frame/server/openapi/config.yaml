paths:
  /devices/{key}/connections:
    parameters: &key [{ name: key, in: path, required: true, schema: &text { type: string } }]
    get:
      summary: Its chosen and possible I/O connections, and its process channels. No device is asked
      responses: &io { 200: { $ref: '#/components/responses/DeviceIo' }, default: &error { $ref: '#/components/responses/Error' } }
    post:
      summary: Choose a connection, or with `id` change one
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [version]
              properties:
                version: &version { $ref: '#/components/schemas/Version' }
                id: *text
                connection: { type: string, description: The id or name of a possible one. Without it a new one is the default }
                assignments: { $ref: '#/components/schemas/Assignments' }
      responses: *io
    delete:
      summary: Remove one
      parameters:
        - { name: id, in: query, required: true, schema: *text }
        - { name: version, in: query, required: true, schema: *version }
      responses: *io
  /devices/{key}/channels:
    parameters: *key
    patch:
      summary: Name or protect a process channel
      requestBody:
        content:
          application/json:
            schema: { type: object, required: [version, channel], properties: { version: *version, channel: *text, tag: *text, is_protected: &flag { type: boolean } } }
      responses: *io
  /devices/{key}/safety:
    parameters: *key
    post:
      summary: Read its SCID and UNID into the project. It only reads the device
      requestBody: { content: { application/json: { schema: { type: object, required: [version], properties: { version: *version } } } } }
      responses: *io
  /configuration:
    get:
      summary: The scan lists with their load, and what is wrong with them
      responses: { 200: { $ref: '#/components/responses/Configuration' }, default: *error }
  /configuration/map:
    get:
      summary: Where each value lies in the images of its scanner
      responses: { 200: { $ref: '#/components/responses/IoMaps' }, default: *error }
  /configuration/map.csv:
    get:
      summary: The same as a file to download
      responses: { 200: { description: The file, content: { text/csv; charset=utf-8: { schema: *text } } }, default: *error }
  /configuration/defaults:
    post:
      summary: Give each described device that has no connection its default
      requestBody: { content: { application/json: { schema: { type: object, properties: { scanner: { type: string, description: For those that a Forward Open reaches } } } } } }
      responses: { 200: { $ref: '#/components/responses/DefaultConnections' }, default: *error }

components:
  responses:
    DeviceIo: { description: The device's I/O, content: { application/json: { schema: { allOf: [&format { $ref: '#/components/schemas/Format' }, { $ref: '#/components/schemas/DeviceIo' }] } } } }
    Configuration:
      description: The scan lists
      content:
        application/json:
          schema:
            allOf:
              - *format
              - required: [scan_lists, findings]
                properties:
                  scan_lists: { type: array, items: { $ref: '#/components/schemas/ScanList' } }
                  findings: { type: array, items: { $ref: '#/components/schemas/ConfigFinding' } }
    IoMaps:
      description: One map for each scan list
      content:
        application/json:
          schema:
            allOf:
              - *format
              - required: [maps]
                properties:
                  maps: { type: array, items: { allOf: [&head { $ref: '#/components/schemas/ScanListHead' }, { required: [rows], properties: { rows: { type: array, items: { $ref: '#/components/schemas/IoMapRow' } } } }] } }
    DefaultConnections:
      description: The paths of those that got any, and why others got none
      content: { application/json: { schema: { allOf: [*format, { required: [configured, left_out], properties: { configured: &texts { type: array, items: *text }, left_out: { type: array, items: { $ref: '#/components/schemas/Problem' } } } }] } } }

  schemas:
    DeviceIo:
      type: object
      required: [path, network, version, has_description, possible, connections, channels, capacity, findings]
      properties:
        path: *text
        network: *text
        version: *text
        has_description: *flag
        possible: { type: array, items: { $ref: '#/components/schemas/PossibleConnection' } }
        connections:
          type: array
          items: { type: object, required: [chosen], properties: { chosen: { $ref: '#/components/schemas/ChosenConnection' }, resolved: &resolved { $ref: '#/components/schemas/ResolvedConnection' }, error: *text } }
        channels: { type: array, items: { $ref: '#/components/schemas/ProcessChannel' } }
        capacity: { type: object, additionalProperties: &count { type: integer } }
        findings: { type: array, items: { $ref: '#/components/schemas/Finding' } }
        safety: { type: object, required: [notice, scid, scid_text, unid, unid_text], properties: { notice: *text, scid: *text, scid_text: *text, unid: *text, unid_text: *text } }
    AllowedQuantity:
      type: object
      description: An RPI in microseconds, or a size in bytes
      required: [is_fixed]
      properties: { is_fixed: *flag, default: *count, minimum: *count, maximum: *count, choices: { type: array, items: *count } }
    OfferedFlow:
      type: object
      required: [rpi, size, channel, channel_choices, deliveries]
      properties: { rpi: &allowed { $ref: '#/components/schemas/AllowedQuantity' }, size: *allowed, channel: *text, channel_choices: *texts, deliveries: *texts }
    ConnectionKind: { enum: [poll, strobe, change-of-state, cyclic, multicast-poll, cip, safety-input, safety-output, componet] }
    PossibleConnection:
      type: object
      required: [id, name, help, kind, type, is_default, obstacle, input, output, triggers, priorities, configuration_size, path, path_parameters, takes_symbol]
      properties:
        id: *text
        name: *text
        help: *text
        kind: &kind { $ref: '#/components/schemas/ConnectionKind' }
        type: { type: string, description: 'The kind, or of a CIP connection: listen-only, input-only, exclusive-owner or redundant-owner' }
        is_default: *flag
        obstacle: { type: string, description: Why it cannot be chosen. Empty if it can }
        input: &offered { $ref: '#/components/schemas/OfferedFlow' }
        output: *offered
        triggers: *texts
        priorities: *texts
        configuration_size: *count
        path: *text
        path_parameters: *texts
        takes_symbol: *flag
    ChosenFlow: { type: object, properties: { rpi: *count, size: *count, channel: *text, delivery: *text, offset: *count } }
    ChosenConnection:
      type: object
      description: As the project keeps it. What is left out has its default
      required: [id, connection]
      properties:
        id: *text
        connection: *text
        scanner: *text
        input: &chosen { $ref: '#/components/schemas/ChosenFlow' }
        output: *chosen
        trigger: *text
        priority: *text
        keying: *text
        inhibit_time: *count
        symbol: *text
        values: { type: array, items: { type: object, required: [id, raw], properties: { id: *text, raw: { type: [number, string] } } } }
        componet: { type: object, properties: { device_category: *count, input: &length { type: object, properties: { unit: *count, length: *count } }, output: *length } }
    ResolvedFlow:
      type: object
      required: [rpi, size, channel]
      properties:
        rpi: *count
        size: { type: integer, description: 'In bytes, without a run/idle header' }
        channel: *text
        delivery: *text
        real_time_format: *text
        connection_size: { type: integer, description: As the Forward Open states it }
        offset: { type: integer, description: In a scan list. The byte in the scanner's image }
    ResolvedConnection:
      type: object
      required: [id, connection, name, kind, type, keying, input, output, packets_per_second]
      properties:
        id: *text
        connection: *text
        name: *text
        kind: *kind
        type: *text
        keying: *text
        input: &flow { $ref: '#/components/schemas/ResolvedFlow' }
        output: *flow
        packets_per_second: &number { type: number }
        transport_class: *count
        trigger: *text
        priority: *text
        configuration_data: *text
    ProcessChannel:
      type: object
      required: [id, name, signal, size, object, tag, is_protected]
      properties: { id: *text, name: *text, signal: { enum: [input, output, configuration, unused] }, size: *count, object: *text, tag: *text, is_protected: *flag }
    ScanListHead:
      type: object
      required: [title, scanner, input_size, output_size]
      properties: { title: *text, scanner: { type: [string, 'null'] }, port: *count, input_size: *count, output_size: *count }
    ScanListEntry:
      allOf: [*resolved, { required: [path, tag, product_name, route], properties: { path: *text, tag: *text, product_name: *text, route: *text, forward_open_path: *text } }]
    ScanList:
      allOf:
        - *head
        - required: [packets_per_second, bus_loads, entries]
          properties:
            packets_per_second: *number
            bus_loads: { type: array, items: { type: object, required: [kilobits_per_second, percent], properties: { kilobits_per_second: *count, percent: *number } } }
            entries: { type: array, items: { $ref: '#/components/schemas/ScanListEntry' } }
    ConfigFinding:
      type: object
      required: [severity, kind, path, message]
      properties: { severity: { enum: [note, warning, error] }, kind: { enum: [connection, scanner, ownership, input-offset, output-offset, capacity, load, slot] }, path: *text, message: *text }
    IoMapRow:
      type: object
      description: A named value, or with an empty `member` the whole data of a connection
      required: [direction, byte, bit, bits, path, tag, connection, channel, channel_tag, member, name, type, units]
      properties: { direction: { enum: [input, output] }, byte: *count, bit: *count, bits: *count, path: *text, tag: *text, connection: *text, channel: *text, channel_tag: *text, member: *text, name: *text, type: *text, units: *text }
