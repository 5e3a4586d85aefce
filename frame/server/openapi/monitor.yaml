paths:
  /devices/{key}/process:
    parameters: [{ name: key, in: path, required: true, schema: &text { type: string } }]
    get:
      summary: The process channels and connections by which a device can be monitored
      responses: { 200: { $ref: '#/components/responses/ProcessSources' }, default: &error { $ref: '#/components/responses/Error' } }
    post:
      summary: Start a monitor of its process values, or join one that runs. Samples come as `process` events, twice a second, until the last lease ends. It never writes
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                channel: { type: string, description: "The id or name of the channel to read, or the number of an assembly. With neither this nor a connection, the device's usual inputs" }
                connection: { type: string, description: 'For an engineer: input-only, listen-only, or the id or name of such a connection' }
                rpi_ms: { type: number, description: The description's unless stated }
                multicast: &flag { type: boolean }
                running: { type: boolean, description: Open the connection even if a controller owns the device }
      responses: { 200: { $ref: '#/components/responses/ProcessMonitor' }, default: *error }
  /process-leases/{id}:
    parameters: [{ name: id, in: path, required: true, schema: *text }]
    put:
      summary: Renew a lease
      responses: { 200: { $ref: '#/components/responses/Lease' }, default: *error }
    delete:
      summary: Give it up. If it was the last, the monitor ends and closes its connection
      responses: { 200: { $ref: '#/components/responses/Empty' }, default: *error }

components:
  responses:
    ProcessSources: { description: The ways to monitor it, content: { application/json: { schema: { allOf: [&format { $ref: '#/components/schemas/Format' }, { $ref: '#/components/schemas/ProcessSources' }] } } } }
    ProcessMonitor: { description: The monitor, content: { application/json: { schema: { allOf: [*format, { $ref: '#/components/schemas/ProcessMonitor' }] } } } }

  schemas:
    MonitoredChannel: { type: object, required: [id, name, signal, size], properties: { id: *text, name: *text, signal: *text, size: &count { type: integer } } }
    ProcessSources:
      type: object
      required: [path, is_described, usual_channel, channels, connections]
      properties:
        path: *text
        is_described: *flag
        usual_channel: &textOrNull { type: [string, 'null'] }
        channels: &channels { type: array, items: { $ref: '#/components/schemas/MonitoredChannel' } }
        connections:
          type: array
          description: One that the server will not open has an `obstacle`
          items: { type: object, required: [id, name], properties: { id: *text, name: *text, ownership: *text, rpi_ms: &number { type: number }, obstacle: *text } }
    ProcessMonitor:
      type: object
      required: [monitor, lease, lease_seconds, path, device, remark, connection, channels, members, sample]
      properties:
        monitor: { type: string, description: What its events are marked with }
        lease: *text
        lease_seconds: *count
        path: *text
        device: { $ref: '#/components/schemas/Identity' }
        remark: *text
        connection:
          oneOf:
            - { type: 'null' }
            - { type: object, required: [id, name, ownership, rpi_ms, timeout_ms, multicast_group], properties: { id: *text, name: *text, ownership: *text, rpi_ms: *number, timeout_ms: *number, multicast_group: *textOrNull } }
        channels: *channels
        members:
          type: array
          items:
            type: object
            required: [id, name, units, channel, position, bits]
            properties: { id: *text, name: *text, units: *text, channel: *text, position: { type: integer, description: In bits }, bits: { type: [integer, 'null'], description: Null for all of the channel's bytes } }
        sample: { oneOf: [&sample { $ref: '#/components/schemas/ProcessSample' }, { type: 'null' }] }
    PacketCounts:
      type: object
      required: [received, lost, stale, malformed, sent, skipped_changes, longest_gap_ms]
      properties: { received: *count, lost: *count, stale: *count, malformed: *count, sent: *count, skipped_changes: *count, longest_gap_ms: *number }
    ProcessSample:
      type: object
      required: [time, values, data]
      properties:
        time: *text
        values: { type: array, description: In the order of the members, items: { $ref: '#/components/schemas/Reading' } }
        data: { type: object, description: The bytes of each channel in hex, additionalProperties: *text }
        idle: *flag
        packets: &packets { $ref: '#/components/schemas/PacketCounts' }
    ProcessEvent:
      type: object
      required: [monitor]
      properties:
        monitor: *text
        sample: *sample
        end: { type: object, required: [samples, seconds], properties: { samples: *count, seconds: *number, packets: *packets, closed: *flag, error: { $ref: '#/components/schemas/Failure' } } }
