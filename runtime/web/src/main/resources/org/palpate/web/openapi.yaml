# OpenApi.java adds the version, and the options of an upload. OpenApiTest holds this against the server.
openapi: 3.1.0
info:
  title: Palpate
  description: Send a scan, follow its job, and fetch the posterior. Times are in milliseconds since 1970.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers: [{url: /}]
security: [{}, {bearer: []}, {basic: []}]

paths:
  /api/models/{model}/scans:
    post:
      operationId: submitScan
      summary: Queue a scan
      description: >-
        The options are the flags of `palpate sample`, and they override the model's habits.yaml.
        A scan that cannot be read becomes a failed job.
      parameters: &upload
        - {name: model, in: path, required: true, schema: {type: string}}
        - &name {name: name, in: query, description: The file's name, schema: {type: string}}
        - name: folder
          in: query
          description: A subfolder of the model's inbox that the scan counts as coming from, such as patient-a
          schema: {type: string}
        - &prefer
          name: Prefer
          in: header
          description: With `handling=strict`, an unknown query parameter is refused and not ignored
          schema: {type: string}
      requestBody: &file
        required: true
        description: The file itself, of up to 128 MiB
        content: {application/octet-stream: {}}
      responses:
        "202":
          description: The job. Its warnings name any unknown option.
          headers: &warning
            Palpate-Warning: &ignored
              description: Names the query parameters that were ignored as unknown
              schema: {type: string}
          content: &job {application/json: {schema: {$ref: "#/components/schemas/Job"}}}
        "400": &wrong
          description: A name, an option or a filter is wrong
          content: &error {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
        "404": &absent {description: "There is no such model, job or file", content: *error}
        "429": &busy {description: The server is busy. Try again later., content: *error}
        default: &refused
          description: >-
            401 without the password; 403 for another host name or site; 405 for the wrong method;
            411, 413 or 415 for a body without a length, over the limit or in parts; 507 while the disk is full
          content: *error
  /api/models/{model}/previews:
    post:
      operationId: previewScan
      summary: Show what is read from a scan, without answering it
      parameters: *upload
      requestBody: *file
      responses:
        "200":
          description: The scan as the model would take it
          headers: *warning
          content: {application/json: {schema: {$ref: "#/components/schemas/Preview"}}}
        "400": {description: "An option is wrong, or the scan cannot be read or does not fit", content: *error}
        "404": *absent
        "429": *busy
        default: *refused
  /api/files:
    post:
      operationId: uploadFile
      summary: Upload a file for an option, such as regions
      description: The server keeps the 100 files that were used last, up to 512 MiB, until it stops.
      parameters: [*name, *prefer]
      requestBody: *file
      responses:
        "201":
          description: The value to give the option
          headers: *warning
          content: {application/json: {schema: {$ref: "#/components/schemas/File"}}}
        "400": *wrong
        default: *refused

  /api/jobs:
    get:
      operationId: listJobs
      summary: List jobs, newest first
      parameters:
        - {name: kind, in: query, schema: {type: array, items: {$ref: "#/components/schemas/Kind"}}}
        - {name: state, in: query, schema: {type: array, items: {$ref: "#/components/schemas/State"}}}
        - &search
          name: search
          in: query
          description: Words that must all be in the job's id, model, folder, name, detail or warnings
          schema: {type: string}
        - &model {name: model, in: query, schema: {type: string}}
        - &folder {name: folder, in: query, description: Its subfolders match too, schema: {type: string}}
        - &warned {name: warned, in: query, description: Whether the job has warnings, schema: {type: boolean}}
        - &since
          name: since
          in: query
          description: The earliest submission, as a date in UTC, an ISO 8601 time with its offset, or milliseconds
          schema: {type: string}
        - &until {name: until, in: query, description: The first time that no longer matches, schema: {type: string}}
        - &offset {name: offset, in: query, description: How many matches to skip, schema: {type: integer, minimum: 0}}
        - &limit {name: limit, in: query, description: The most to list; by default all, schema: {type: integer, minimum: 0}}
        - *prefer
      responses:
        "200":
          description: The jobs that match
          headers: &counted
            X-Total-Count: {description: "How many match, before offset and limit", required: true, schema: {type: integer}}
            Palpate-Warning: *ignored
          content: {application/json: {schema: &jobs {type: array, items: {$ref: "#/components/schemas/Job"}}}}
        "400": *wrong
        default: *refused
  /api/jobs/{id}:
    get:
      operationId: getJob
      summary: Follow a job
      parameters: [&id {name: id, in: path, required: true, schema: {type: string}}]
      responses: {"200": {description: The job, content: *job}, "404": *absent, default: *refused}
  /api/jobs/{id}/cancel:
    post:
      operationId: cancelJob
      summary: Move a scan to failed/, or stop a study at a checkpoint
      parameters: [*id]
      responses: &changed
        "200": {description: The job, content: *job}
        "404": *absent
        "409": {description: The job's state does not allow it, content: *error}
        default: *refused
  /api/jobs/{id}/retry:
    post:
      operationId: retryJob
      summary: Queue again a dead scan, or a study that failed or was cancelled
      parameters: [*id]
      responses: *changed
  /api/jobs/{id}/loss:
    get:
      operationId: getLoss
      summary: A study's training loss so far
      parameters: [*id]
      responses:
        "200":
          description: The curve, which is empty for a scan
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Loss"}}}}
        "404": *absent
        default: *refused
  /api/jobs/{id}/files/{name}:
    get:
      operationId: getFile
      summary: Fetch a file of a job that is done
      parameters:
        - *id
        - {name: name, in: path, required: true, description: summary.json lists the others, schema: {type: string}}
      responses:
        "200":
          description: The file
          content: {application/octet-stream: {}, application/json: {}, image/png: {}, text/html: {}}
        "404": *absent
        default: *refused

  /api/quantities:
    get:
      operationId: listQuantities
      summary: The quantities of the scans that were answered, newest first
      parameters: &filters [*search, *model, *folder, *warned, *since, *until, *offset, *limit, *prefer]
      responses:
        "200":
          description: A row for each scan
          headers: *counted
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/Row"}}}}
        "400": *wrong
        default: *refused
  /api/quantities.csv:
    get:
      operationId: exportQuantities
      summary: The same for a spreadsheet
      parameters: *filters
      responses:
        "200":
          description: Text that starts like a formula has an apostrophe before it
          headers: *counted
          content: {text/csv: {}}
        "400": *wrong
        default: *refused

  /api/waiting:
    get:
      operationId: listWaiting
      summary: The files in the inbox that are no jobs yet
      responses:
        "200":
          description: Each with its reason
          content: {application/json: {schema: &waiting {type: array, items: {$ref: "#/components/schemas/Waiting"}}}}
        default: *refused
  /api/models:
    get:
      operationId: listModels
      summary: The published models, and then the ready-made ones
      responses:
        "200":
          description: Each with its problem, or null
          content: {application/json: {schema: &models {type: array, items: {$ref: "#/components/schemas/Model"}}}}
        default: *refused
  /api/plugins:
    get:
      operationId: listPlugins
      summary: The plugin jars
      responses:
        "200":
          description: Each with its problem, or null
          content: {application/json: {schema: &plugins {type: array, items: {$ref: "#/components/schemas/Plugin"}}}}
        default: *refused
  /api/routes:
    get:
      operationId: listRoutes
      summary: The files of custom routes
      responses:
        "200":
          description: Each with its problem, or null
          content: {application/json: {schema: &routes {type: array, items: {$ref: "#/components/schemas/Routes"}}}}
        default: *refused
  /api/overview:
    get:
      operationId: getOverview
      summary: The state of the server in one answer
      responses:
        "200":
          description: It holds the latest 100 jobs, any older one that is at work or needs a decision, and 100 waiting files
          content: {application/json: {schema: {$ref: "#/components/schemas/Overview"}}}
        default: *refused
  /api/openapi.json:
    get:
      operationId: describe
      summary: This description
      responses:
        "200": {description: An OpenAPI document, content: {application/json: {schema: {type: object}}}}
        default: *refused
  /health:
    get:
      operationId: getHealth
      summary: Whether the server can take and answer scans
      responses:
        "200": {description: It can, content: &health {application/json: {schema: {$ref: "#/components/schemas/Health"}}}}
        "503": {description: The broker is away or the disk is full, content: *health}
        default: *refused
  /metrics:
    get:
      operationId: getMetrics
      summary: Counters and gauges for Prometheus
      responses:
        "200": {description: Prometheus's text format, content: {text/plain: {}}}
        default: *refused

components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: "The server's password, if it has one"}
    basic: {type: http, scheme: basic, description: The same password with any user}
  schemas:
    Kind: {type: string, enum: [SCAN, STUDY]}
    State: {type: string, enum: [WAITING, QUEUED, RUNNING, DEAD, DONE, FAILED, CANCELLED]}
    Job:
      type: object
      required: [id, kind, model, folder, name, state, stage, fraction, detail, warnings, submitted, started, ended, options, result]
      properties:
        id: &text {type: string}
        kind: {$ref: "#/components/schemas/Kind"}
        model: *text
        folder: {type: string, description: "The scan's subfolder in the model's inbox, or empty"}
        name: {type: string, description: The name of the scan's or the study's file}
        state: {$ref: "#/components/schemas/State"}
        stage: *text
        fraction: {type: number, description: "How much of the stage is done, from 0 to 1"}
        detail: {type: string, description: "What the job is doing or waiting for, or why it failed"}
        warnings: &texts {type: array, items: *text}
        submitted: &time {type: integer, format: int64}
        started: &later {type: integer, format: int64, description: 0 until then}
        ended: *later
        options: {type: object, additionalProperties: *text}
        result: {type: string, description: "The folder of its files, relative to the server's home, or empty"}
    Preview:
      type: object
      required: [shape, channels, unit, across, down, holes, notes, warnings, picture, caption]
      properties:
        shape: {type: array, items: &whole {type: integer}}
        channels: *texts
        unit: {type: string, description: That of the values; empty when it is not known}
        across: &axis {anyOf: [{$ref: "#/components/schemas/Axis"}, {type: "null"}]}
        down: *axis
        holes: {type: integer, description: How many values were not measured}
        notes: *texts
        warnings: *texts
        picture: {type: string, contentEncoding: base64, contentMediaType: image/png}
        caption: *text
    Axis:
      type: object
      required: [name, unit, first, last, count]
      properties: {name: *text, unit: *text, first: &number {type: number}, last: *number, count: *whole}
    File:
      type: object
      required: [id]
      properties: {id: {type: string, format: uuid}}
    Loss:
      type: object
      required: [step, seconds, training, heldOut]
      properties: {step: *whole, seconds: *number, training: &figure {type: [number, "null"]}, heldOut: *figure}
    Row:
      type: object
      required: [id, model, folder, name, submitted, warnings, quantities]
      properties:
        id: *text
        model: *text
        folder: *text
        name: *text
        submitted: *time
        warnings: *texts
        quantities: {type: object, additionalProperties: {$ref: "#/components/schemas/Figure"}}
    Figure:
      type: object
      description: A median and its 90 % interval
      required: [unit, median, low, high]
      properties: {unit: *text, median: *figure, low: *figure, high: *figure}
    Waiting:
      type: object
      required: [model, folder, name, reason]
      properties: {model: *text, folder: *text, name: *text, reason: *text}
    Model:
      type: object
      required: [name, facts, problem]
      properties: {name: *text, facts: {type: object, additionalProperties: *text}, problem: &problem {type: [string, "null"]}}
    Plugin:
      type: object
      required: [file, bundle, version, types, problem]
      properties: {file: *text, bundle: *text, version: *text, types: *texts, problem: *problem}
    Routes:
      type: object
      required: [file, routes, problem]
      properties: {file: *text, routes: *texts, problem: *problem}
    Overview:
      type: object
      required: [models, jobs, waiting, waitingCount, plugins, routes, vitals, storageProblem]
      properties:
        models: *models
        jobs: *jobs
        waiting: *waiting
        waitingCount: *whole
        plugins: *plugins
        routes: *routes
        vitals: {$ref: "#/components/schemas/Vitals"}
        storageProblem: *problem
    Vitals:
      type: object
      description: The totals count from the server's start
      required: [brokerReachable, workers, pendingScans, deadJobs, scansAnswered, scansWarned, scansRefused, secondsToAnswer]
      properties:
        brokerReachable: {type: boolean}
        workers: *whole
        pendingScans: *whole
        deadJobs: *whole
        scansAnswered: *whole
        scansWarned: *whole
        scansRefused: *whole
        secondsToAnswer: *number
    Health:
      type: object
      required: [status]
      properties: {status: {type: string, description: "`up`, or the problem"}}
    Error:
      type: object
      required: [error]
      properties: {error: *text}
