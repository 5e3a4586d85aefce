paths:
  /devices/{key}/addresses:
    parameters: &key [{ name: key, in: path, required: true, description: The device's key or path, schema: { type: string } }]
    get:
      summary: Its IP or DeviceNet settings
      responses: { 200: { $ref: '#/components/responses/Addresses' }, default: &error { $ref: '#/components/responses/Error' } }
    post:
      summary: Preview a change of them. The Change has `address_plan`, and when done `address_result`
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [settings]
              properties:
                settings: { type: object, additionalProperties: { type: string }, examples: [{ ip: 192.0.2.10/24, name: M1 }, { node: '12' }] }
                running: &running { type: boolean, description: Even if a controller owns the device }
                seconds: &seconds { type: integer, minimum: 1, maximum: 600, default: 60, description: How long to wait for devices }
      responses: &change { 200: { $ref: '#/components/responses/Change' }, default: *error }
  /devices/{key}/reset:
    parameters: *key
    post:
      summary: Preview a reset, likewise
      requestBody: { content: { application/json: { schema: { type: object, properties: { type: { enum: [power-cycle, defaults, defaults-but-address] }, running: *running, seconds: *seconds } } } } }
      responses: *change
  /interfaces:
    get:
      summary: The IPv4 addresses of the computer that the server runs on
      responses: { 200: { $ref: '#/components/responses/Interfaces' }, default: *error }
  /interfaces/{name}/listen:
    parameters: &name [{ name: name, in: path, required: true, schema: { type: string } }]
    post:
      summary: Hear who asks by BOOTP or DHCP, until the time is up or the client goes. Each is also an `asking` event. Nothing is sent
      requestBody: { content: { application/json: { schema: { type: object, properties: { seconds: *seconds } } } } }
      responses: { 200: { $ref: '#/components/responses/AddressRequests' }, default: *error }
  /interfaces/{name}/assign:
    parameters: *name
    post:
      summary: Preview answering these devices and making their addresses static
      description: The Change has `assignment_plan`, and when done `assignments`. Each step between is an `assignment` event.
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [offers]
              properties:
                offers: &offers { type: array, items: { $ref: '#/components/schemas/Offer' } }
                keep_dynamic: { type: boolean, description: Only answer }
                seconds: *seconds
      responses: *change
  /address-list:
    post:
      summary: Read a CSV file into offers. Their values are checked when they are assigned
      requestBody: { content: { text/csv: { schema: { type: string, format: binary } } } }
      responses: { 200: { $ref: '#/components/responses/Offers' }, default: *error }

components:
  responses:
    Addresses: { description: The settings, content: { application/json: { schema: { allOf: [&format { $ref: '#/components/schemas/Format' }, { $ref: '#/components/schemas/Addresses' }] } } } }
    Interfaces:
      description: One entry for each address
      content: { application/json: { schema: { allOf: [*format, { required: [interfaces], properties: { interfaces: { type: array, items: { type: object, required: [name, ip, mask], properties: { name: &text { type: string }, ip: *text, mask: *text } } } } }] } } }
    AddressRequests:
      description: Each device that asked, once
      content: { application/json: { schema: { allOf: [*format, { required: [requests], properties: { requests: { type: array, items: { $ref: '#/components/schemas/AddressRequest' } } } }] } } }
    Offers: { description: The rows, content: { application/json: { schema: { allOf: [*format, { required: [offers], properties: { offers: *offers } }] } } } }

  schemas:
    AddressSetting:
      type: object
      required: [id, name, value]
      properties: { id: *text, name: *text, value: *text, fixed: { type: string, description: Why it cannot be set }, choices: &texts { type: array, items: *text } }
    Addresses:
      type: object
      required: [path, device, settings, needs_reset]
      properties:
        path: *text
        device: &identity { $ref: '#/components/schemas/Identity' }
        settings: { type: array, items: { $ref: '#/components/schemas/AddressSetting' } }
        needs_reset: { type: boolean, description: They are stored and not in use yet }
    AddressPlan:
      type: object
      required: [path, device, changes, steps, remarks]
      properties:
        path: *text
        device: *identity
        changes: { type: array, items: { type: object, required: [id, name, old, new], properties: { id: *text, name: *text, old: *text, new: *text } } }
        steps: *texts
        remarks: *texts
    AddressResult:
      type: object
      required: [plan, state, summary]
      properties:
        plan: { $ref: '#/components/schemas/AddressPlan' }
        state: { enum: [unchanged, changed, gone, mixed, unknown] }
        summary: *text
        after: { $ref: '#/components/schemas/Addresses' }
        error: { $ref: '#/components/schemas/Failure' }
    AddressRequest: { type: object, required: [mac, protocol, name, vendor], properties: { mac: *text, protocol: { enum: [bootp, dhcp] }, name: *text, vendor: *text } }
    Offer: { type: object, required: [mac, ip], properties: { mac: *text, ip: *text, mask: *text, gateway: *text, name: *text } }
    AddressAssignment:
      type: object
      required: [mac, ip, mask, gateway, name, state, remark]
      properties: { mac: *text, ip: *text, mask: *text, gateway: *text, name: *text, state: { enum: [waiting, leased, static, failed] }, remark: *text, device: *identity }
    AssignmentPlan:
      type: object
      required: [interface, keep_dynamic, assignments, remarks]
      properties: { interface: *text, keep_dynamic: { type: boolean }, assignments: { type: array, items: { $ref: '#/components/schemas/AddressAssignment' } }, remarks: *texts }
