openapi: 3.1.0
info:
  title: Fieldframe
  version: '1'
  description: |
    The API under `fieldframe serve`. Answers may gain fields; a request with a field that is not known is refused.
    An integer beyond 2^53 is given as a string. One plant is open at a time, for all clients.

    A write to a device takes two requests. The first only reads, and answers with a Change at the stage `waiting`.
    `POST /changes/{id}/confirm` then writes just what that shows.
servers: [{ url: /api/v1 }]
security: [{ token: [] }]

paths:
  /session:
    get:
      summary: Who the token's holder is
      responses: { 200: { $ref: '#/components/responses/Session' }, default: &error { $ref: '#/components/responses/Error' } }
  /openapi.json:
    get:
      summary: This file
      responses: { 200: { description: This file, content: { application/json: { schema: { type: object, additionalProperties: true } } } }, default: *error }
  /dtms:
    get:
      summary: The DTMs, and why any did not load
      responses: { 200: { $ref: '#/components/responses/Dtms' }, default: *error }
  /events:
    get:
      summary: Server-sent events
      description: |
        The schema Events gives each event's name and data. Those with no data say what to ask for again.
        Nothing is replayed, so ask for everything again after `hello`.
      responses: { 200: { description: The stream, content: { text/event-stream: { schema: { type: string } } } }, default: *error }
  /audit:
    get:
      summary: The writes to devices, oldest first
      parameters: [{ name: scope, in: query, description: Those made outside any project, schema: { const: home } }]
      responses: { 200: { $ref: '#/components/responses/Audit' }, default: *error }

  /plant:
    get:
      summary: The open plant
      responses: &plant { 200: { $ref: '#/components/responses/Plant' }, default: *error }
    put:
      summary: Open a project, or with null start an empty plant. A plant that was not saved is dropped
      requestBody: { content: { application/json: { schema: { type: object, required: [project], properties: { project: { type: [string, 'null'] } } } } } }
      responses: *plant
  /projects:
    get:
      summary: The projects that can be opened
      responses: { 200: { $ref: '#/components/responses/Projects' }, default: *error }
    post:
      summary: Save the open plant as a new project
      requestBody: &named { content: { application/json: { schema: { type: object, required: [name], properties: { name: { type: string } } } } } }
      responses: *plant
  /scan:
    get:
      summary: The running scan, or the last one
      responses: &scan { 200: { $ref: '#/components/responses/Scan' }, default: *error }
    post:
      summary: Start a scan into the open plant
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                targets: { type: array, items: { type: string }, description: "Hosts, ranges or paths. With none, the plant's own" }
                options: { type: object, additionalProperties: { type: array, items: { type: string } }, description: The scan_options of DTMs }
                max_hops: { type: integer, minimum: 0, maximum: 32 }
      responses: *scan
    delete:
      summary: Cancel the scan, and keep what it has found
      responses: &empty { 200: { $ref: '#/components/responses/Empty' }, default: *error }
  /verification:
    post:
      summary: Start a scan that is compared with the plant, and not taken into it. `/scan` follows and cancels it
      requestBody: { content: { application/json: { schema: { type: object, properties: { keying: { $ref: '#/components/schemas/Keying' }, parameters: { type: boolean } } } } } }
      responses: *scan
    get:
      summary: What the last scan found, if it was a verification
      responses: { 200: { $ref: '#/components/responses/Verification' }, default: *error }
  /verification/junit.xml:
    get:
      summary: The same as JUnit
      responses: { 200: { description: The file, content: { application/xml: { schema: { type: string } } } }, default: *error }
  /verification/accept:
    post:
      summary: Take just those findings into the project
      requestBody: { content: { application/json: { schema: { type: object, required: [number], properties: { number: { type: integer } } } } } }
      responses: { 200: { $ref: '#/components/responses/Acceptance' }, default: *error }

  /devices:
    post:
      summary: Plan a device that is not there yet
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [path, product]
              properties: { path: { type: string }, product: { type: string, description: An entry of the catalogue }, tag: { type: string } }
      responses: &device { 200: { $ref: '#/components/responses/Device' }, default: *error }
  /devices/{key}:
    parameters: &key [{ name: key, in: path, required: true, description: "A device's key. Online, an engineer may give any path", schema: { type: string } }]
    patch:
      summary: Change its tag or notes, or by itself the DTM that is chosen for it
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [version]
              properties: { version: { $ref: '#/components/schemas/Version' }, tag: { type: string }, notes: { type: string }, dtm: { type: string, description: Empty leaves the choice to the frame } }
      responses: *device
    delete:
      summary: Remove it from the project, with its data set
      parameters: [{ name: version, in: query, required: true, schema: { $ref: '#/components/schemas/Version' } }]
      responses: *empty
  /devices/{key}/data-set:
    parameters: *key
    get:
      summary: Its values in the project
      responses: &view { 200: { $ref: '#/components/responses/Parameters' }, default: *error }
    patch:
      summary: Change them, offline
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [version, assignments]
              properties: { version: { $ref: '#/components/schemas/Version' }, assignments: { $ref: '#/components/schemas/Assignments' } }
      responses: { 200: { $ref: '#/components/responses/Readings' }, default: *error }
  /upload:
    post:
      summary: Read the settings of a device, a branch or all into their data sets
      requestBody:
        content:
          application/json:
            schema: { type: object, properties: { device: { type: string }, branch: { type: boolean }, version: { type: string, description: The plant's. If it has changed since the answer is 409 } } }
      responses: { 200: { $ref: '#/components/responses/Upload' }, default: *error }

  /devices/{key}/parameters:
    parameters: *key
    get:
      summary: Read all its parameters
      responses: *view
  /devices/{key}/monitor:
    parameters: *key
    post:
      summary: Have some read about once a second, as `values` events, until the lease ends
      requestBody:
        content:
          application/json:
            schema: { type: object, required: [ids], properties: { ids: { type: array, minItems: 1, maxItems: 40, items: { type: string } } } }
      responses: { 200: { $ref: '#/components/responses/Lease' }, default: *error }
  /comparison:
    get:
      summary: How two sets of settings differ
      parameters:
        - { name: a, in: query, required: true, description: 'device:KEY, project:KEY or backup:NAME', schema: { type: string } }
        - { name: b, in: query, required: true, description: The same, schema: { type: string } }
      responses: { 200: { $ref: '#/components/responses/Comparison' }, default: *error }

  /devices/{key}/set:
    parameters: *key
    post:
      summary: Preview a change of parameters
      requestBody: { content: { application/json: { schema: { type: object, required: [assignments], properties: { assignments: { $ref: '#/components/schemas/Assignments' } } } } } }
      responses: &change { 200: { $ref: '#/components/responses/Change' }, default: *error }
  /devices/{key}/save:
    parameters: *key
    post:
      summary: Preview a Save, to finish a change that was cut off
      responses: *change
  /devices/{key}/restore:
    parameters: *key
    post:
      summary: Preview the restore of a backup
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [backup]
              properties: { backup: { type: string }, running: &running { type: boolean, description: Also if a controller owns the device } }
      responses: *change
  /devices/{key}/send:
    parameters: *key
    post:
      summary: Send a CIP request that reads, or preview one that writes
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [service, object]
              properties:
                service: { type: string, examples: ['0x0E', Get_Attribute_Single] }
                object: { type: string, examples: [1/1/7, 'symbol:Speed', 'epath:20 01 24 01'] }
                data: { type: string, description: Hex }
                connected: { type: boolean }
      responses: *change
  /download:
    post:
      summary: Preview the writing of the data sets of a device, a branch or all
      requestBody: { content: { application/json: { schema: { type: object, properties: { device: { type: string }, branch: { type: boolean }, running: *running } } } } }
      responses: *change
  /changes/{id}/confirm:
    parameters: &id [{ name: id, in: path, required: true, schema: { type: string } }]
    post:
      summary: Write what was previewed, within 5 minutes. A device's failure is in the answer, and not its status
      responses: *change
  /changes/{id}:
    parameters: *id
    delete:
      summary: Withdraw a change. One that is being written puts back what it had changed on that device
      responses: *empty

  /devices/{key}/backup:
    parameters: *key
    post:
      summary: Make a backup under a new name
      requestBody: *named
      responses: { 200: { $ref: '#/components/responses/BackupMade' }, default: *error }
  /backups:
    get:
      summary: The backups in the projects folder
      responses: { 200: { $ref: '#/components/responses/Backups' }, default: *error }
  /backups/{name}:
    parameters: [{ name: name, in: path, required: true, schema: { type: string } }]
    get:
      summary: The file
      responses: { 200: { description: The file, content: &file { application/json: { schema: { type: object, additionalProperties: true } } } }, default: *error }
    put:
      summary: Bring in a file under a new name
      requestBody: { content: *file }
      responses: { 200: { $ref: '#/components/responses/Backup' }, default: *error }
    delete:
      summary: Delete it
      responses: *empty

  /catalog:
    get:
      summary: The description files
      responses: { 200: { $ref: '#/components/responses/Catalog' }, default: *error }
    post:
      summary: Add description files or archives. Icons may come with them
      requestBody: { content: { multipart/form-data: { schema: { type: object, properties: { file: { type: array, items: { type: string, format: binary } } } } } } }
      responses: &import { 200: { $ref: '#/components/responses/Import' }, default: *error }
  /catalog/{id}:
    parameters: *id
    get:
      summary: What a file holds, its text, and what is wrong with it
      responses: { 200: { $ref: '#/components/responses/Description' }, default: *error }
    delete:
      summary: Remove it. Projects keep their own copies
      responses: { 200: { $ref: '#/components/responses/Removed' }, default: *error }
  /catalog/{id}/icon:
    parameters: *id
    get:
      summary: Its icon
      responses: { 200: { description: The icon, content: { image/x-icon: { schema: { type: string, format: binary } } } }, default: *error }
  /devices/{key}/description:
    parameters: *key
    post:
      summary: Add the description that the device stores
      responses: *import

components:
  securitySchemes:
    token: { type: http, scheme: bearer, description: The token of a link that the server printed }

  responses:
    Error:
      description: |
        400 bad-input; 401 unauthorized; 403 write-refused, foreign-host or foreign-origin; 404 not-found;
        409 conflict or cancelled; 413 and 431 too-large; 500 internal; 502 and 504 for the device or network.
      content: { application/json: { schema: { allOf: [&format { $ref: '#/components/schemas/Format' }, { required: [error], properties: { error: &failure { $ref: '#/components/schemas/Failure' } } }] } } }
    Empty: { description: Done, content: { application/json: { schema: *format } } }
    Session: { description: The session, content: { application/json: { schema: { allOf: [*format, { $ref: '#/components/schemas/Session' }] } } } }
    Dtms: { description: The DTMs, content: { application/json: { schema: { allOf: [*format, { required: [dtms], properties: { dtms: { type: array, items: { $ref: '#/components/schemas/Dtm' } } } }] } } } }
    Audit: { description: The writes, content: { application/json: { schema: { allOf: [*format, { required: [writes], properties: { writes: { type: array, items: { $ref: '#/components/schemas/AuditEntry' } } } }] } } } }
    Plant: { description: The plant, content: { application/json: { schema: { allOf: [*format, { $ref: '#/components/schemas/Plant' }] } } } }
    Projects: { description: The projects, content: { application/json: { schema: { allOf: [*format, { required: [projects], properties: { projects: { type: array, items: { $ref: '#/components/schemas/Project' } } } }] } } } }
    Scan: { description: The scan, content: { application/json: { schema: &scanState { allOf: [*format, { required: [scan], properties: { scan: { oneOf: [{ $ref: '#/components/schemas/Scan' }, { type: 'null' }] } } }] } } } }
    Verification: { description: The verification, content: { application/json: { schema: { allOf: [*format, { required: [verification], properties: { verification: { oneOf: [{ $ref: '#/components/schemas/Verification' }, { type: 'null' }] } } }] } } } }
    Acceptance: { description: What could not be taken, content: { application/json: { schema: { allOf: [*format, { required: [left], properties: { left: &deviations { type: array, items: { $ref: '#/components/schemas/Deviation' } } } }] } } } }
    Device: { description: The device, content: { application/json: { schema: &oneDevice { allOf: [*format, { required: [device], properties: { device: { $ref: '#/components/schemas/Device' } } }] } } } }
    Parameters: { description: The parameters, content: { application/json: { schema: { allOf: [*format, { $ref: '#/components/schemas/ParameterView' }] } } } }
    Readings: { description: The values that were set, content: { application/json: { schema: { allOf: [*format, { required: [parameters], properties: { parameters: &readings { type: array, items: { $ref: '#/components/schemas/Reading' } } } }] } } } }
    Upload: { description: What was read, content: { application/json: { schema: { allOf: [*format, { $ref: '#/components/schemas/Upload' }] } } } }
    Lease: { description: The lease, content: { application/json: { schema: { allOf: [*format, { required: [lease_seconds], properties: { lease_seconds: { type: integer } } }] } } } }
    Comparison: { description: The differences, content: { application/json: { schema: { allOf: [*format, { $ref: '#/components/schemas/Comparison' }] } } } }
    Change: { description: The change, content: { application/json: { schema: { allOf: [*format, { $ref: '#/components/schemas/Change' }] } } } }
    BackupMade: { description: What it holds, content: { application/json: { schema: { allOf: [*format, { $ref: '#/components/schemas/BackupMade' }] } } } }
    Backup: { description: The backup, content: { application/json: { schema: { allOf: [*format, { $ref: '#/components/schemas/Backup' }] } } } }
    Backups:
      description: The backups, and why any other file there is none
      content: { application/json: { schema: { allOf: [*format, { required: [backups, unusable], properties: { backups: { type: array, items: { $ref: '#/components/schemas/Backup' } }, unusable: &texts { type: array, items: { type: string } } } }] } } }
    Catalog: { description: The entries, content: { application/json: { schema: { allOf: [*format, { required: [entries], properties: { entries: &entries { type: array, items: { $ref: '#/components/schemas/Entry' } } } }] } } } }
    Removed: { description: The entries, content: { application/json: { schema: { allOf: [*format, { required: [removed], properties: { removed: *entries } }] } } } }
    Import: { description: What became of each file, content: { application/json: { schema: { allOf: [*format, { $ref: '#/components/schemas/Import' }] } } } }
    Description: { description: The file, content: { application/json: { schema: { allOf: [*format, { $ref: '#/components/schemas/Description' }] } } } }

  schemas:
    Format: { type: object, required: [format], properties: { format: { const: 1 } } }
    Version: { type: string, description: "The device's `version` as last seen. If it has changed since, the answer is 409" }
    Failure:
      type: object
      required: [kind, message]
      properties:
        kind: &text { type: string }
        message: *text
        needs: { const: running, description: The request's field that would let it through }
      additionalProperties: true
    Session:
      type: object
      required: [version, role, read_only]
      properties: { version: *text, role: { enum: [engineer, observer] }, read_only: &flag { type: boolean }, observer_token: *text, projects_folder: *text }
    Dtm:
      type: object
      required: [name, library, isolation, loaded]
      properties:
        name: *text
        library: &textOrNull { type: [string, 'null'] }
        isolation: *text
        added: { type: boolean, description: By the user and not with Fieldframe }
        loaded: *flag
        error: *text
        abi: &count { type: integer }
        vendor: *text
        version: *text
        description: *text
        types: { type: array, items: { type: object, required: [id, kind, network], properties: { id: *text, kind: *text, network: *text } } }
        scan_options: { type: array, items: { type: object, required: [name, value, help], properties: { name: *text, value: *text, help: *text } } }
    AuditEntry:
      type: object
      required: [time, user, path, device, action, old_value, new_value, outcome, requests]
      properties: { time: *text, user: *text, path: *text, device: *text, action: *text, old_value: *textOrNull, new_value: *text, outcome: *text, requests: *text }
    Project: { type: object, required: [name, changed], properties: { name: *text, changed: *text } }

    Revision: { type: object, required: [major, minor], properties: { major: *count, minor: *count } }
    Identity:
      type: object
      required: [vendor_id, device_type, product_code, revision, serial, product_name, status]
      properties:
        vendor_id: &countOrNull { type: [integer, 'null'] }
        device_type: *countOrNull
        product_code: *countOrNull
        revision: { oneOf: [&revision { $ref: '#/components/schemas/Revision' }, { type: 'null' }] }
        serial: *textOrNull
        product_name: *textOrNull
        status: *countOrNull
    Port:
      type: object
      required: [number, type, network]
      properties:
        number: *count
        type: *count
        network: *text
        guessed: *flag
        address: { type: [integer, string] }
        node_range: { type: array, items: *count }
        note: { type: string, description: Why it was not scanned }
    Device:
      allOf:
        - &identity { $ref: '#/components/schemas/Identity' }
        - required: [key, path, other_paths, network, vendor_name, device_type_name, status_text, description, ports, faulted, owned, state, last_seen, version]
          properties:
            key: { type: string, description: 'Its path, with "~N" if it is displaced' }
            path: *text
            other_paths: *texts
            network: *text
            vendor_name: *textOrNull
            device_type_name: *textOrNull
            status_text: *textOrNull
            advertised_address: *text
            owned_by: { type: object, required: [address], properties: { address: { type: [integer, string, 'null'] } } }
            description: { type: object, required: [match], properties: { match: { enum: [none, nearest, compatible, exact] }, file: *text, revision: *revision } }
            ports: &ports { type: array, items: { $ref: '#/components/schemas/Port' } }
            faulted: *flag
            owned: *flag
            state: { enum: [present, planned, missing, displaced, offline] }
            last_seen: *textOrNull
            version: *text
            tag: *text
            notes: *text
            dtm: { type: string, description: One that the user has chosen }
            own_dtm: { type: string, description: The DTM that serves it without a description; missing for a generic one }
            data_set_values: { type: integer, description: Missing where the project has neither values nor a description for it }
    Problem: { type: object, required: [path, message], properties: { path: *text, message: *text } }
    Plant:
      type: object
      required: [project, trouble, version, targets, problems, devices]
      properties:
        project: { type: [string, 'null'], description: Null until it is saved }
        trouble: { type: [string, 'null'], description: Why the project's file cannot be read just now }
        version: *text
        targets: *texts
        problems: &problems { type: array, items: { $ref: '#/components/schemas/Problem' } }
        devices: { type: array, items: { $ref: '#/components/schemas/Device' } }
    Scan:
      type: object
      required: [number, purpose, state, targets, addresses_done, addresses_total, networks_running, found]
      properties:
        number: *count
        purpose: { enum: [scan, verify] }
        findings: *count
        state: { enum: [running, finished, cancelled, failed] }
        targets: *texts
        addresses_done: *count
        addresses_total: { type: integer, description: It grows as networks are found }
        networks_running: *count
        found: { type: array, items: { $ref: '#/components/schemas/Device' }, description: 'While it runs: all so far, and in an event those since the last' }
        seconds: { type: number }
        devices: *count
        problems: *problems
        tried: *texts
        advice: *texts
        changes: { type: object, required: [new, moved, replaced, missing, displaced], properties: { new: *count, moved: *count, replaced: *count, missing: *count, displaced: *count } }
        error: *failure

    Scalar:
      oneOf: [{ type: [number, string, 'null'] }, { type: object, required: [real], properties: { real: { enum: [nan, inf, -inf] } } }]
    Value:
      type: object
      required: [value, raw, text]
      properties: { value: &scalar { $ref: '#/components/schemas/Scalar' }, raw: *scalar, text: *textOrNull }
    Reading: { allOf: [&value { $ref: '#/components/schemas/Value' }, { required: [id], properties: { id: *text, name: *text, error: *text } }] }
    Definition:
      type: object
      required: [id, name, units, default, minimum, maximum, type, kind, access, role, help]
      properties:
        id: *text
        name: *text
        units: *text
        default: *scalar
        minimum: *scalar
        maximum: *scalar
        type: *text
        kind: { enum: [boolean, unsigned, signed, bits, real, text, bytes] }
        access: { enum: [read-write, read-only, offline-only] }
        role: { enum: [setting, monitor, address, output] }
        help: *text
        only_choices: *flag
        is_slot: { type: boolean, description: Its choices are modules }
        choices: { type: array, items: *value }
        bits: { type: array, items: { type: object, required: [bit, text], properties: { bit: *count, text: *text } } }
    Parameter: { allOf: [{ $ref: '#/components/schemas/Definition' }, *value, { properties: { error: *text, is_default: *flag } }] }
    Group: { type: object, required: [name, members], properties: { name: *text, members: *texts } }
    ParameterView:
      type: object
      required: [path, device, dtm, description, groups, parameters]
      properties:
        path: *text
        device: *identity
        dtm: *text
        description: *textOrNull
        groups: &groups { type: array, items: { $ref: '#/components/schemas/Group' } }
        parameters: { type: array, items: { $ref: '#/components/schemas/Parameter' } }
        version: { type: string, description: Of a data set }
    Assignments:
      type: array
      minItems: 1
      items: { type: object, required: [name, value], properties: { name: *text, value: { type: string, description: As `param set` takes it } } }
    LeftOut: { type: object, required: [id, name, reason], properties: { id: *text, name: *text, reason: *text } }
    DeviceFailure: { type: object, required: [path, error], properties: { path: *text, error: *failure } }
    Upload:
      type: object
      required: [devices, without_settings, failures]
      properties:
        devices:
          type: array
          items: { type: object, required: [path, device, values, unread], properties: { path: *text, device: *identity, values: *count, unread: &leftOut { type: array, items: { $ref: '#/components/schemas/LeftOut' } } } }
        without_settings: *count
        failures: &failures { type: array, items: { $ref: '#/components/schemas/DeviceFailure' } }
    Comparison:
      type: object
      required: [a, b, same_product, equal, differences]
      properties:
        a: *identity
        b: *identity
        same_product: *flag
        equal: *count
        differences: &differences { type: array, items: { type: object, required: [id, name, units, a, b], properties: { id: *text, name: *text, units: *text, a: *value, b: *value } } }
    Keying: { enum: [exact, compatible, 'off'] }
    DeviationKind: { enum: [missing, new, replaced, wrong-product, firmware, moved, parameters, unreachable] }
    Deviation:
      type: object
      required: [kind, path, message]
      properties:
        kind: { $ref: '#/components/schemas/DeviationKind' }
        path: *text
        message: *text
        behind: *texts
        values: *differences
    Verification:
      type: object
      required: [number, time, keying, parameters, findings, problems, devices]
      properties:
        number: *count
        time: *text
        keying: { $ref: '#/components/schemas/Keying' }
        parameters: *flag
        findings: *deviations
        problems: *problems
        devices:
          type: array
          items:
            type: object
            required: [path, configured_state, expected, found]
            properties:
              path: *text
              configured_state: { enum: [configuredAndPhysicallyAvailable, configuredAndNotPhysicallyAvailable, availableButNotConfigured, notApplicable] }
              tag: *text
              expected_path: *text
              expected: &identityOrNull { oneOf: [*identity, { type: 'null' }] }
              found: *identityOrNull

    ValueChange: { type: object, required: [id, name, units, old, new], properties: { id: *text, name: *text, units: *text, old: *value, new: *value } }
    Plan:
      type: object
      required: [path, device, owned, save_only, changes, already_right, left_alone, left_out, remarks]
      properties:
        path: *text
        device: *identity
        owned: *flag
        save_only: *flag
        changes: { type: array, items: &valueChange { $ref: '#/components/schemas/ValueChange' } }
        already_right: *count
        left_alone: *leftOut
        left_out: *leftOut
        remarks: *texts
    Result:
      type: object
      required: [path, device, state, saved, changes, already_right, left_alone, left_out]
      properties:
        path: *text
        device: *identity
        state: { enum: [unchanged, changed, put-back, mixed, unknown] }
        saved: *flag
        changes: { type: array, items: { allOf: [*valueChange, { required: [now, holds], properties: { now: *value, holds: { enum: [old, new, other, unknown] } } }] } }
        already_right: *count
        left_alone: *leftOut
        left_out: *leftOut
        error: *failure
        put_back_error: *failure
    Write:
      type: object
      required: [path, device, owned, action, old_value, data]
      properties: { path: *text, device: *identity, owned: *flag, action: *text, old_value: *textOrNull, data: *text }
    Reply:
      type: object
      required: [path, service, object, status, additional_status, status_text, data, decoded]
      properties:
        path: *text
        service: *count
        object: *text
        status: *count
        additional_status: { type: array, items: *count }
        status_text: *text
        data: *text
        decoded: { type: array, items: { type: object, required: [name, value], properties: { name: *text, value: *text } } }
        advice: *text
        old_value: *text
        written: *text
        read_back: *text
    Change:
      type: object
      description: While waiting it has `id`, and `plans` or `write`. When done it has `devices` and `failures`, or `reply`. The routes for addresses and functions name their own fields
      required: [stage]
      properties:
        stage: { enum: [waiting, done] }
        id: *text
        plans: { type: array, items: { $ref: '#/components/schemas/Plan' } }
        write: { $ref: '#/components/schemas/Write' }
        writes: { type: array, items: { $ref: '#/components/schemas/Write' } }
        documents: { type: array, items: { type: object, required: [request, kind, failed, summary, text], properties: { request: *text, kind: *text, failed: { type: boolean }, summary: *text, text: *text } } }
        devices: { type: array, items: { $ref: '#/components/schemas/Result' } }
        failures: *failures
        reply: { $ref: '#/components/schemas/Reply' }
        address_plan: { $ref: '#/components/schemas/AddressPlan' }
        address_result: { $ref: '#/components/schemas/AddressResult' }
        function_plan: { $ref: '#/components/schemas/FunctionPlan' }
        function_result: { $ref: '#/components/schemas/FunctionResult' }
        assignment_plan: { $ref: '#/components/schemas/AssignmentPlan' }
        assignments: { type: array, items: { $ref: '#/components/schemas/AddressAssignment' } }

    Backup: { type: object, required: [name, time, path, device, values], properties: { name: *text, time: *text, path: *text, device: *identity, values: *count } }
    BackupMade:
      type: object
      required: [path, device, file, values, unread, live_values]
      properties: { path: *text, device: *identity, file: *text, values: *count, unread: *leftOut, live_values: *leftOut }

    Entry:
      type: object
      description: Its DTM may add more
      required: [id, file, dtm, identity]
      properties:
        id: *count
        file: *text
        dtm: *text
        kind: *text
        identity:
          type: object
          properties: { vendor_id: *countOrNull, device_type: *countOrNull, product_code: *countOrNull, revision: { oneOf: [*revision, { type: 'null' }] }, product_name: *textOrNull, vendor_name: *textOrNull, catalog_number: *textOrNull, version: *textOrNull }
          additionalProperties: true
        parameter_count: *count
        networks: *texts
        offline: { type: boolean, description: Its devices cannot be reached }
      additionalProperties: true
    Import:
      type: object
      required: [files, passed_over]
      properties:
        files:
          type: array
          items: { type: object, required: [source, state], properties: { source: *text, state: { enum: [added, already-there, refused] }, findings: *count, entry: { $ref: '#/components/schemas/Entry' }, reason: *text } }
        passed_over: *count
        remark: *text
    Finding: { type: object, required: [severity, line, message], properties: { severity: { enum: [note, warning, error] }, line: *count, message: *text } }
    Description:
      allOf:
        - { $ref: '#/components/schemas/Entry' }
        - required: [has_icon, findings, groups, parameters, text]
          properties:
            has_icon: *flag
            findings: { type: array, items: { $ref: '#/components/schemas/Finding' } }
            groups: *groups
            parameters: { type: array, items: { allOf: [{ $ref: '#/components/schemas/Definition' }, { properties: { value: *scalar } }] } }
            modules: { type: array, items: { type: object, properties: { name: *text }, additionalProperties: true } }
            text: *text

    Events:
      type: object
      required: [hello, plant, catalog, backups, audit, scan, device, values, written, watch, asking, assignment, process, function]
      properties:
        hello: *format
        plant: *format
        catalog: *format
        backups: *format
        audit: *format
        asking: { allOf: [*format, { required: [interface, request], properties: { interface: *text, request: { $ref: '#/components/schemas/AddressRequest' } } }] }
        assignment: { allOf: [*format, { $ref: '#/components/schemas/AddressAssignment' }] }
        function: { allOf: [*format, { $ref: '#/components/schemas/FunctionProgress' }] }
        scan: *scanState
        watch: { $ref: '#/components/schemas/WatchState' }
        device: *oneDevice
        values: { allOf: [*format, { required: [path, parameters], properties: { path: *text, serial: *textOrNull, parameters: *readings, error: *failure } }] }
        process: { allOf: [*format, { $ref: '#/components/schemas/ProcessEvent' }] }
        written: { allOf: [*format, { required: [paths], properties: { paths: *texts } }] }
