openapi: 3.0.3
info:
  title: Posterra
  version: '1'
  description: |
    Bayesian geophysical inversion. Upload data, submit a job, and query its posterior.

    Flat arrays run in C order over a grid's axes: the last is the fastest. Unknown fields and unknown query
    parameters are errors. Later versions may add fields to answers and values to enumerations.

    With authentication on, every operation needs a key or a token with its `x-role`; `write` includes `read`. Datasets,
    jobs and posteriors belong to the caller's project, and another project's id is answered as an unknown one is.
servers:
  - url: /
security:
  - apiKey: []
  - oidcToken: []
  - {}
tags:
  - name: datasets
  - name: jobs
  - name: simulations
  - name: posteriors

paths:
  /v1/datasets:
    post:
      tags: [datasets]
      operationId: uploadDataset
      x-role: write
      summary: Upload a file
      parameters:
        - {name: name, in: query, schema: {type: string, maxLength: 255}}
        - name: format
          in: query
          description: Detected from the content if left out. docs/files.md explains the formats and every option.
          schema:
            type: string
            enum: [csv, xlsx, matrix, npy, segy, surf96, dinver, swprepost, sgt, seislib, dsurftomo, geoeas, fmst]
        - {name: columns, in: query, description: 'A name for each column, or - to skip it', schema: {type: string}}
        - {name: sheet, in: query, description: Of a workbook, schema: {type: string}}
        - {name: encoding, in: query, description: Of a text file, schema: {type: string}}
        - {name: decimal, in: query, schema: {type: string, enum: [point, comma]}}
        - {name: lengthUnit, in: query, schema: {type: string, enum: [m, km, cm, ft]}}
        - {name: timeUnit, in: query, schema: {type: string, enum: [s, ms, us, ns]}}
        - {name: velocityUnit, in: query, schema: {type: string, enum: [m/s, km/s, ft/s, m/ns]}}
        - {name: wave, in: query, schema: {type: string, enum: [rayleigh, love]}}
        - {name: kind, in: query, schema: {type: string, enum: [phase, group]}}
        - {name: mode, in: query, schema: {type: integer, minimum: 0, maximum: 999}}
        - {name: period, in: query, description: In seconds, schema: {type: number}}
        - {name: periods, in: query, description: "DSurfTomo's periods, or a dataset of them", schema: {type: string}}
        - {name: sounding, in: query, description: One of several in the file, schema: {type: string}}
        - {name: spacing, in: query, description: What AB and MN mean, schema: {type: string, enum: [half, full]}}
        - {name: array, in: query, schema: {type: string, enum: [schlumberger, wenner, dipole-dipole]}}
        - {name: mn2, in: query, description: For all rows, schema: {type: number}}
        - {name: stations, in: query, description: The dataset of a matrix's stations, schema: {type: string}}
        - {name: receivers, in: query, description: If they are not the stations, schema: {type: string}}
        - {name: transpose, in: query, description: Reverses an array's axes, schema: {type: boolean}}
        - {name: sampleInterval, in: query, description: In seconds, schema: {type: number}}
        - {name: startTime, in: query, description: In seconds, schema: {type: number}}
        - {name: sampleFormat, in: query, schema: {type: string, enum: [ibm, ieee]}}
        - {name: deadTraces, in: query, schema: {type: string, enum: [keep, drop], default: keep}}
        - {name: inlineByte, in: query, schema: {type: integer, minimum: 1, maximum: 237, default: 189}}
        - {name: crosslineByte, in: query, schema: {type: integer, minimum: 1, maximum: 237, default: 193}}
      requestBody:
        description: The file itself. Its Content-Type does not matter.
        required: true
        content:
          '*/*':
            schema: {type: string, format: binary}
      responses:
        '201':
          description: How the file was read
          headers:
            Location: {$ref: '#/components/headers/Location'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Dataset'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [datasets]
      operationId: listDatasets
      x-role: read
      summary: List datasets, newest first
      parameters:
        - $ref: '#/components/parameters/Cursor'
        - $ref: '#/components/parameters/Limit'
      responses:
        '200':
          description: A page, of 100 by default
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Dataset'}}
                  next: {$ref: '#/components/schemas/Next'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/datasets/{id}:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      tags: [datasets]
      operationId: getDataset
      x-role: read
      summary: Get a dataset
      responses:
        '200':
          description: The dataset
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Dataset'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [datasets]
      operationId: deleteDataset
      x-role: write
      summary: Delete a dataset
      description: Answers 409 for as long as a job names it.
      responses:
        '204': {description: Deleted}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/datasets/{id}/rows:
    get:
      tags: [datasets]
      operationId: getDatasetRows
      x-role: read
      summary: The rows as they were read
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/Cursor'
        - $ref: '#/components/parameters/Limit'
      responses:
        '200':
          description: A page, of 1,000 by default. An empty cell is null.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {type: object, additionalProperties: true}}
                  next: {$ref: '#/components/schemas/Next'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/datasets/{id}/content:
    get:
      tags: [datasets]
      operationId: getDatasetContent
      x-role: read
      summary: The file as it was uploaded
      parameters:
        - $ref: '#/components/parameters/Id'
        - {name: Range, in: header, description: 'One range, such as `bytes=1000-`. One that lies beyond the file gets 416.', schema: {type: string}}
        - {name: If-Range, in: header, description: 'The `ETag` of an earlier answer, which is the file''s SHA-256', schema: {type: string}}
      responses:
        '206':
          description: The range
          content:
            application/octet-stream:
              schema: {type: string, format: binary}
        '200':
          description: The file
          content:
            application/octet-stream:
              schema: {type: string, format: binary}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/datasets/{id}/proposal:
    get:
      tags: [datasets]
      operationId: proposeJob
      x-role: read
      summary: A whole spec for a first job on this dataset, with the reason for each choice
      description: The `spec` can be submitted as it is. A dataset that is not enough for a job gets 422, which says what is missing.
      parameters:
        - $ref: '#/components/parameters/Id'
        - {name: sounding, in: query, description: One of several side by side; by default the first, schema: {type: string}}
      responses:
        '200':
          description: The proposal
          content:
            application/json:
              schema:
                type: object
                required: [spec, reasons, parameterCount, estimate, warnings]
                additionalProperties: false
                properties:
                  spec: {$ref: '#/components/schemas/JobSpec'}
                  reasons:
                    type: array
                    items:
                      type: object
                      required: [pointer, detail]
                      additionalProperties: false
                      properties:
                        pointer: {type: string, description: A JSON pointer into the spec}
                        detail: {type: string}
                  parameterCount: {type: integer}
                  estimate:
                    type: object
                    required: [memoryBytes, seconds]
                    properties:
                      memoryBytes: {type: integer, format: int64}
                      parallelSolves: {type: integer, description: The most cores that it can use.}
                      seconds: {type: number}
                  warnings: {type: array, items: {type: string}}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/jobs:
    post:
      tags: [jobs]
      operationId: submitJob
      x-role: write
      summary: Submit an inversion
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody: {$ref: '#/components/requestBodies/JobSpec'}
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [jobs]
      operationId: listJobs
      x-role: read
      summary: List jobs, newest first
      parameters:
        - {name: state, in: query, schema: {$ref: '#/components/schemas/JobState'}}
        - $ref: '#/components/parameters/Cursor'
        - $ref: '#/components/parameters/Limit'
      responses:
        '200':
          description: A page, of 100 by default
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Job'}}
                  next: {$ref: '#/components/schemas/Next'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/jobs/validate:
    post:
      tags: [jobs]
      operationId: validateJob
      x-role: read
      summary: Check a spec, and queue nothing
      requestBody: {$ref: '#/components/requestBodies/JobSpec'}
      responses:
        '200':
          description: The spec would be accepted
          content:
            application/json:
              schema:
                type: object
                required: [spec, method, parameterCount, estimate, warnings]
                properties:
                  spec: {$ref: '#/components/schemas/JobSpec'}
                  method: {type: string, description: The method that would run; never `auto`.}
                  parameterCount: {type: integer, description: The values that are not fixed.}
                  estimate:
                    type: object
                    required: [memoryBytes, seconds]
                    properties:
                      memoryBytes: {type: integer, format: int64}
                      parallelSolves: {type: integer, description: The most cores that it can use.}
                      seconds: {type: number, description: For all iterations. A run with a tolerance may stop sooner.}
                  warnings: {$ref: '#/components/schemas/Warnings'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/jobs/{id}:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      tags: [jobs]
      operationId: getJob
      x-role: read
      summary: Get a job
      responses:
        '200': {$ref: '#/components/responses/Job'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [jobs]
      operationId: deleteJob
      x-role: write
      summary: Delete a job with its history and posterior
      description: A job that is running stops.
      responses:
        '204': {description: Deleted}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/jobs/{id}/cancel:
    post:
      tags: [jobs]
      operationId: cancelJob
      x-role: write
      summary: Cancel a job, keeping the posterior reached so far
      description: A running job is `cancelled` a moment later. One that has ended stays as it is.
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200': {$ref: '#/components/responses/Job'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/jobs/{id}/spec:
    get:
      tags: [jobs]
      operationId: getJobSpec
      x-role: read
      summary: What was submitted, with its defaults filled in
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200':
          description: A job spec, or a simulation
          content:
            application/json:
              schema:
                oneOf:
                  - $ref: '#/components/schemas/JobSpec'
                  - $ref: '#/components/schemas/Simulation'
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/jobs/{id}/history:
    get:
      tags: [jobs]
      operationId: getJobHistory
      x-role: read
      summary: The convergence curve
      description: Every iteration at first, then 64 points for each doubling. A point holds means since the one before.
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/Cursor'
        - $ref: '#/components/parameters/Limit'
      responses:
        '200':
          description: A page, of 2,000 by default
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      required: [iteration, gradientEvaluations, objective, chiSquaredPerDatum, solverSeconds]
                      properties:
                        iteration: {type: integer, format: int64}
                        gradientEvaluations: {type: integer, format: int64}
                        objective: {type: number, nullable: true}
                        chiSquaredPerDatum: {type: number, nullable: true}
                        solverSeconds: {type: number}
                  next: {$ref: '#/components/schemas/Next'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/jobs/{id}/snapshot:
    get:
      tags: [jobs]
      operationId: getJobSnapshot
      x-role: read
      summary: The mean and spread that a job has reached
      description: A runner writes them at most once a second, and less often where that would take over 2 % of its time.
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200':
          description: Flat arrays by field, in single precision
          content:
            application/json:
              schema:
                type: object
                required: [iteration, fields]
                properties:
                  iteration: {type: integer, format: int64}
                  fields:
                    type: object
                    additionalProperties:
                      type: object
                      required: [unit, axes, mean, std]
                      properties:
                        unit: {type: string}
                        axes: {$ref: '#/components/schemas/Axes'}
                        mean: {$ref: '#/components/schemas/NumbersOrNulls'}
                        std: {$ref: '#/components/schemas/NumbersOrNulls'}
        '204': {description: 'There is none yet, or the job has ended'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/jobs/{id}/events:
    get:
      tags: [jobs]
      operationId: followJob
      x-role: read
      summary: Follow a job with server-sent events
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200':
          description: Unnamed events, each with the whole job as its data. The stream ends when the job has, or the key or token does.
          content:
            text/event-stream:
              schema: {type: string}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/examples:
    get:
      tags: [jobs]
      operationId: listExamples
      x-role: read
      summary: List the examples that this server can run
      responses:
        '200':
          description: All of them. One of an external model is there if that is registered.
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      required: [id, name, description, problemType]
                      properties:
                        id: {type: string}
                        name: {type: string}
                        description: {type: string}
                        problemType: {type: string}
                  next: {$ref: '#/components/schemas/Next'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/examples/{id}/jobs:
    post:
      tags: [jobs]
      operationId: submitExample
      x-role: write
      summary: Submit an example's spec
      description: Its files become datasets, unless the project has them from an earlier time.
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/IdempotencyKey'
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/simulations:
    post:
      tags: [simulations]
      operationId: simulate
      x-role: write
      summary: Solve one model
      description: One that is expected to take over 20 s (a setting), or predicts over ten million numbers, runs as a job, whose result is a dataset.
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Simulation'}
          application/yaml:
            schema: {$ref: '#/components/schemas/Simulation'}
      responses:
        '200':
          description: The result
          content:
            application/json:
              schema:
                type: object
                required: [predicted]
                properties:
                  predicted:
                    description: One value for each row of the data, null where the model gives none; or one trace for each source and receiver.
                    type: array
                    items: {nullable: true}
                  warnings: {$ref: '#/components/schemas/Warnings'}
                  datasetId: {type: string, description: With `store`.}
                  logLikelihood:
                    description: With all its constants. There if the data have observed values and noise; null stands for −∞.
                    type: number
                    nullable: true
                  gradient:
                    description: Of the log likelihood, by field. There if it was asked for.
                    type: object
                    nullable: true
                    additionalProperties: {$ref: '#/components/schemas/Numbers'}
        '202': {$ref: '#/components/responses/Accepted'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}

  /v1/posteriors:
    post:
      tags: [posteriors]
      operationId: importPosterior
      x-role: write
      summary: Import a posterra file
      description: A damaged, inconsistent or newer file gets 422 and an oversized one 413, and nothing is stored.
      requestBody:
        description: What `export?format=posterra` gave. Its Content-Type does not matter.
        required: true
        content:
          '*/*':
            schema: {type: string, format: binary}
      responses:
        '201':
          description: Its summary, with a new id
          headers:
            Location: {$ref: '#/components/headers/Location'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Posterior'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [posteriors]
      operationId: listPosteriors
      x-role: read
      summary: List posteriors, newest first
      parameters:
        - $ref: '#/components/parameters/Cursor'
        - $ref: '#/components/parameters/Limit'
      responses:
        '200':
          description: A page, of 100 by default
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      required: [id, jobId, name, kind, method, partial, parameterCount, hasDensity, createdAt]
                      properties:
                        id: {type: string}
                        jobId: {type: string, nullable: true}
                        name: {type: string, nullable: true}
                        kind: {type: string, enum: [parametric, ensemble]}
                        method: {type: string}
                        partial: {type: boolean}
                        parameterCount: {type: integer}
                        hasDensity: {type: boolean}
                        createdAt: {type: string, format: date-time}
                  next: {type: string, nullable: true}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/posteriors/{id}/export:
    get:
      tags: [posteriors]
      operationId: exportPosterior
      x-role: read
      summary: The posterior as a file
      description: An option that the format does not take is an error.
      parameters:
        - $ref: '#/components/parameters/Id'
        - {name: format, in: query, schema: {type: string, enum: [netcdf, csv, vtk, posterra], default: netcdf}}
        - name: quantiles
          in: query
          description: For `netcdf`, `csv` and `vtk`. Up to 99 probabilities, with commas between them.
          schema: {type: string, default: '0.05,0.5,0.95'}
        - name: samples
          in: query
          description: For `netcdf`. By default 1,000 of a fit or up to 100,000 stored ones, within 134 MB. 0 gives none.
          schema: {type: integer, minimum: 0, maximum: 10000000}
        - {name: seed, in: query, description: For `netcdf`., schema: {type: integer, format: int64, default: 1}}
        - name: source
          in: query
          description: For `netcdf`. By default the stored samples, where there are any.
          schema: {type: string, enum: [stored, fit]}
        - {name: field, in: query, description: For `csv` and `vtk`. Only this field., schema: {type: string}}
        - name: table
          in: query
          description: For `csv`. A row for each node, or for each datum.
          schema: {type: string, enum: [statistics, data], default: statistics}
      responses:
        '200':
          description: The file, as an attachment
          content:
            application/x-netcdf:
              schema: {type: string, format: binary}
            text/csv:
              schema: {type: string}
            application/octet-stream:
              schema: {type: string, format: binary}
            application/zip:
              schema: {type: string, format: binary}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/posteriors/{id}:
    delete:
      tags: [posteriors]
      operationId: deletePosterior
      x-role: write
      summary: Delete an imported posterior
      description: A job's posterior goes with its job, and answers 409 here. So does one that an unfinished job builds on.
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '204': {description: Deleted}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [posteriors]
      operationId: getPosterior
      x-role: read
      summary: A posterior's summary and diagnostics
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200':
          description: The summary
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Posterior'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/posteriors/{id}/setting:
    get:
      tags: [posteriors]
      operationId: getSetting
      x-role: read
      summary: A posterior's problem, stations and prior spread
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200':
          description: The stations are those of the data that it keeps, which for waveforms is up to three shots.
          content:
            application/json:
              schema:
                type: object
                required: [problem, priorStd, sources, receivers]
                properties:
                  problem: {$ref: '#/components/schemas/ProblemSpec'}
                  priorStd:
                    description: By field, that of each node's own prior without any smoothing; 0 where it is fixed.
                    type: object
                    additionalProperties: {$ref: '#/components/schemas/NumbersOrNulls'}
                  sources: {type: array, items: {$ref: '#/components/schemas/Point'}}
                  receivers: {type: array, items: {$ref: '#/components/schemas/Point'}}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/posteriors/{id}/statistics:
    get:
      tags: [posteriors]
      operationId: getStatistics
      x-role: read
      summary: The mean, standard deviation and quantiles of every node
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/Quantiles'
      responses:
        '200':
          description: Flat arrays by field
          content:
            application/json:
              schema:
                type: object
                required: [fields]
                properties:
                  fields:
                    type: object
                    additionalProperties:
                      type: object
                      required: [mean, std, quantiles]
                      properties:
                        mean: {$ref: '#/components/schemas/Numbers'}
                        std: {$ref: '#/components/schemas/Numbers'}
                        quantiles:
                          description: By each probability as it was written in the request.
                          type: object
                          additionalProperties: {$ref: '#/components/schemas/Numbers'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/posteriors/{id}/samples:
    get:
      tags: [posteriors]
      operationId: getSamples
      x-role: read
      summary: Draw samples
      description: |
        Sample number `offset + k` depends on that number and the seed alone. An ensemble gives its `sampleCount` stored
        samples first, in an order that the seed sets. Later ones come from its fit, or without one repeat them.
      parameters:
        - $ref: '#/components/parameters/Id'
        - {name: count, in: query, schema: {type: integer, minimum: 1, maximum: 1000000, default: 1}}
        - $ref: '#/components/parameters/Seed'
        - {name: offset, in: query, schema: {type: integer, format: int64, minimum: 0, default: 0}}
        - name: field
          in: query
          description: Only this field. Needed for `npy` where there are several.
          schema: {type: string}
        - $ref: '#/components/parameters/Region'
        - $ref: '#/components/parameters/Polygon'
        - {name: format, in: query, schema: {type: string, enum: [json, npy], default: json}}
        - name: source
          in: query
          description: Only stored samples, or only those of the parametric fit.
          schema: {type: string, enum: [stored, fit]}
      responses:
        '200':
          description: JSON, or a NumPy array of float64 with the shape (count, nodes)
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Samples'}
            application/octet-stream:
              schema: {type: string, format: binary}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/posteriors/{id}/marginals:
    get:
      tags: [posteriors]
      operationId: getMarginals
      x-role: read
      summary: Histograms at a point or along a profile
      description: |
        A profile runs along the one axis that `at` leaves free or gives a range. A layered field runs down `z`.
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/Field'
        - $ref: '#/components/parameters/At'
        - $ref: '#/components/parameters/Bins'
        - $ref: '#/components/parameters/Scale'
        - $ref: '#/components/parameters/Range'
        - $ref: '#/components/parameters/Quantiles'
        - $ref: '#/components/parameters/Samples'
        - $ref: '#/components/parameters/Seed'
        - $ref: '#/components/parameters/Source'
      responses:
        '200':
          description: One entry for each point, on shared bins
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Marginals'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/posteriors/{id}/joint-marginals:
    get:
      tags: [posteriors]
      operationId: getJointMarginals
      x-role: read
      summary: The joint histogram of two values
      description: |
        The parameters that start with `other` are those of the second value.
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/Field'
        - $ref: '#/components/parameters/At'
        - $ref: '#/components/parameters/OtherField'
        - {name: otherAt, in: query, schema: {type: string}}
        - $ref: '#/components/parameters/Bins'
        - $ref: '#/components/parameters/Scale'
        - $ref: '#/components/parameters/Range'
        - {name: otherScale, in: query, schema: {type: string, enum: [linear, log]}}
        - {name: otherRange, in: query, schema: {type: string}}
        - $ref: '#/components/parameters/Samples'
        - $ref: '#/components/parameters/Seed'
        - $ref: '#/components/parameters/Source'
      responses:
        '200':
          description: The counts
          content:
            application/json:
              schema: {$ref: '#/components/schemas/JointMarginals'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/posteriors/{id}/correlations:
    get:
      tags: [posteriors]
      operationId: getCorrelations
      x-role: read
      summary: Correlations of a point with a region, or within a region
      description: |
        With `at`, of that value of `field` with each node of `otherField` in the region. Without it, the matrix of up
        to 1,000 nodes.
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/Field'
        - $ref: '#/components/parameters/At'
        - $ref: '#/components/parameters/OtherField'
        - $ref: '#/components/parameters/Region'
        - $ref: '#/components/parameters/Polygon'
        - $ref: '#/components/parameters/Samples'
        - $ref: '#/components/parameters/Seed'
        - $ref: '#/components/parameters/Source'
      responses:
        '200':
          description: Null where a value never varies
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Correlations'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/posteriors/{id}/slices:
    get:
      tags: [posteriors]
      operationId: getSlice
      x-role: read
      summary: The statistics of a part of one field
      description: |
        A plane of a 3-D field is `region=z:5`.
      parameters:
        - $ref: '#/components/parameters/Id'
        - $ref: '#/components/parameters/Field'
        - $ref: '#/components/parameters/Region'
        - $ref: '#/components/parameters/Polygon'
        - $ref: '#/components/parameters/Quantiles'
      responses:
        '200':
          description: Flat arrays
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Slice'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/posteriors/{id}/comparison:
    get:
      tags: [posteriors]
      operationId: getComparison
      x-role: read
      summary: Another posterior against this one
      description: |
        At this posterior's nodes, and the nearest nodes of the other. Layered fields are compared by depth.
      parameters:
        - $ref: '#/components/parameters/Id'
        - {name: with, in: query, required: true, description: The id of the other posterior., schema: {type: string}}
        - $ref: '#/components/parameters/Field'
        - $ref: '#/components/parameters/Region'
        - $ref: '#/components/parameters/Polygon'
      responses:
        '200':
          description: Null where the other has no value or a divisor is 0
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Comparison'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/posteriors/{id}/predictive:
    get:
      tags: [posteriors]
      operationId: getPredictive
      x-role: read
      summary: Predicted against observed data
      description: |
        The predictions are those that the job made from up to 100 samples. A posterior without any answers 409.
      parameters:
        - $ref: '#/components/parameters/Id'
        - {name: where, in: query, description: A value or a range for numeric columns., example: 'sourceX:100', schema: {type: string}}
        - {name: traces, in: query, description: False leaves out the samples of traces., schema: {type: boolean, default: true}}
        - $ref: '#/components/parameters/Cursor'
        - $ref: '#/components/parameters/Limit'
      responses:
        '200':
          description: A page of up to 1,000 rows by default, and fewer of long traces
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Predictive'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/posteriors/{id}/log-density:
    post:
      tags: [posteriors]
      operationId: getLogDensity
      x-role: read
      summary: The log density of models, in their own units
      description: That of the parametric fit. A posterior without `hasDensity` answers 409.
      parameters:
        - $ref: '#/components/parameters/Id'
      requestBody:
        description: A field that is fixed everywhere may be left out.
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Models'}
      responses:
        '200':
          description: One value for each model; null, for −∞, outside the prior's support
          content:
            application/json:
              schema:
                type: object
                required: [logDensity]
                properties:
                  logDensity: {type: array, items: {type: number, nullable: true}}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/posteriors/{id}/interrogations:
    parameters:
      - $ref: '#/components/parameters/Id'
    post:
      tags: [posteriors]
      operationId: interrogate
      x-role: write
      summary: Put a question to a posterior, and store the answer
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Question'}
          application/yaml:
            schema: {$ref: '#/components/schemas/Question'}
      responses:
        '201':
          description: The answer, with its distribution
          headers:
            Location: {$ref: '#/components/headers/Location'}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Interrogation'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [posteriors]
      operationId: listInterrogations
      x-role: read
      summary: List a posterior's interrogations, newest first
      parameters:
        - $ref: '#/components/parameters/Cursor'
        - $ref: '#/components/parameters/Limit'
      responses:
        '200':
          description: A page, of 100 by default, without `probabilityMap` and `velocitySaturation`
          content:
            application/json:
              schema:
                type: object
                required: [items, next]
                properties:
                  items: {type: array, items: {$ref: '#/components/schemas/Interrogation'}}
                  next: {$ref: '#/components/schemas/Next'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/posteriors/{id}/interrogations/{interrogationId}:
    parameters:
      - $ref: '#/components/parameters/Id'
      - {name: interrogationId, in: path, required: true, schema: {type: string}}
    get:
      tags: [posteriors]
      operationId: getInterrogation
      x-role: read
      summary: Get an interrogation
      responses:
        '200':
          description: As it was first answered
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Interrogation'}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [posteriors]
      operationId: deleteInterrogation
      x-role: write
      summary: Delete an interrogation
      responses:
        '204': {description: It is gone}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/posteriors/{id}/figures/{name}.png:
    get:
      tags: [posteriors]
      operationId: getFigure
      x-role: read
      summary: A labelled picture
      parameters:
        - $ref: '#/components/parameters/Id'
        - name: name
          in: path
          required: true
          description: One of the posterior's `figures`.
          example: mean
          schema: {type: string}
      responses:
        '200':
          description: The picture
          content:
            image/png:
              schema: {type: string, format: binary}
        '401': {$ref: '#/components/responses/Unauthorized'}
        '403': {$ref: '#/components/responses/Forbidden'}
        '429': {$ref: '#/components/responses/Busy'}
        default: {$ref: '#/components/responses/Problem'}

components:
  securitySchemes:
    apiKey:
      type: http
      scheme: bearer
      description: A key from `posterra keys create`. It starts with `posterra_`.
    oidcToken:
      type: http
      scheme: bearer
      bearerFormat: JWT
      description: An access token of the server's OIDC issuer, with claims for the project and the role.
  parameters:
    Id: {name: id, in: path, required: true, schema: {type: string}}
    Cursor: {name: cursor, in: query, description: The `next` of the page before., schema: {type: string}}
    Limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 10000}}
    Field: {name: field, in: query, description: By default the first that is not `thickness`., schema: {type: string}}
    OtherField: {name: otherField, in: query, description: By default the same as `field`., schema: {type: string}}
    At:
      name: at
      in: query
      description: Coordinates by axis name, which stand for the nearest node.
      example: 'x:1.5,y:2'
      schema: {type: string}
    Region:
      name: region
      in: query
      description: A range, or a coordinate for the nearest node, on any of the axes.
      example: 'z:5,x:0:10'
      schema: {type: string}
    Polygon:
      name: polygon
      in: query
      description: The corners' coordinates on each of two axes.
      example: 'x:0:4:2,y:0:0:3'
      schema: {type: string}
    Quantiles:
      name: quantiles
      in: query
      description: Up to 99 probabilities, with commas between them.
      example: 0.05,0.95
      schema: {type: string}
    Bins: {name: bins, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 40}}
    Scale: {name: scale, in: query, description: By default `log` for a resistivity., schema: {type: string, enum: [linear, log]}}
    Range: {name: range, in: query, description: Of the bins; by default that of the samples., example: '1.5:3', schema: {type: string}}
    Samples: {name: samples, in: query, description: How many to use., schema: {type: integer, minimum: 2, maximum: 100000}}
    Seed: {name: seed, in: query, schema: {type: integer, format: int64, default: 1}}
    Source: {name: source, in: query, schema: {$ref: '#/components/schemas/Source'}}
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: A repeat with the same spec gets the same job, for as long as that exists. With another spec it gets 409.
      schema: {type: string, minLength: 1, maxLength: 255}
  headers:
    Location: {required: true, schema: {type: string}}
  requestBodies:
    JobSpec:
      required: true
      content:
        application/json:
          schema: {$ref: '#/components/schemas/JobSpec'}
        application/yaml:
          schema: {$ref: '#/components/schemas/JobSpec'}
  responses:
    Job:
      description: The job
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Job'}
    Accepted:
      description: The job is stored and queued
      headers:
        Location: {$ref: '#/components/headers/Location'}
      content:
        application/json:
          schema: {$ref: '#/components/schemas/Job'}
    Problem:
      description: |
        400 for a body or query that cannot be parsed, 404 for an id that is unknown or another project's, whether in
        the path, the query or a spec, 409 for a conflict, 413 for a body over the limit,
        415 for a multipart form, 422 for a file or spec that is wrong, 502 for an external model that fails,
        and 503, with Retry-After, while the store is away or when a costly request has waited too long.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Unauthorized:
      description: There is no key or token, or it is unknown, expired or revoked.
      headers:
        WWW-Authenticate: {required: true, schema: {type: string}}
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Forbidden:
      description: |
        The role is not the operation's `x-role`, or the token gives no role or project. Without authentication: the
        request came from a web page of another origin, or by a name that is not loopback.
      headers:
        WWW-Authenticate: {schema: {type: string}}
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Busy:
      description: Too many costly requests wait, too many event streams are open, or the project's queue of jobs is full.
      headers:
        Retry-After: {required: true, description: In seconds, schema: {type: integer}}
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}

  schemas:
    Problem:
      type: object
      required: [type, title, status, detail, errors]
      properties:
        type: {type: string}
        title: {type: string}
        status: {type: integer}
        detail: {type: string}
        errors:
          type: array
          items:
            type: object
            required: [pointer, detail]
            properties:
              pointer: {type: string, description: A JSON pointer into the body; `/name` for a query parameter.}
              detail: {type: string}
    Next: {type: string, nullable: true, description: The cursor of the next page; null on the last.}
    Numbers: {type: array, items: {type: number}}
    Warnings: {type: array, items: {type: string}}
    Models:
      type: object
      required: [fields]
      additionalProperties: false
      properties:
        fields:
          type: object
          additionalProperties: {type: array, items: {$ref: '#/components/schemas/Numbers'}}
    Dataset:
      type: object
      required: [id, name, format, kind, rowCount, columns, warnings, sizeBytes, sha256, createdAt]
      properties:
        id: {type: string}
        name: {type: string, nullable: true}
        format: {type: string}
        kind: {type: string, enum: [traveltime, dispersion, sounding, surface-wave, traces, values, stations, periods]}
        rowCount: {type: integer}
        columns: {type: array, items: {type: string}}
        lengthUnit: {type: string, nullable: true, description: '`m` or `km`, if the file or an option states it'}
        shape: {type: array, items: {type: integer}, description: Of an array of values}
        sampling:
          description: Of traces, in seconds
          type: object
          nullable: true
          required: [start, step, count]
          properties:
            start: {type: number}
            step: {type: number, nullable: true}
            count: {type: integer}
        warnings: {$ref: '#/components/schemas/Warnings'}
        sizeBytes: {type: integer, format: int64}
        sha256: {type: string}
        createdAt: {type: string, format: date-time}

    JobSpec:
      description: It needs `problem` and `data` too, unless it is a `priorReplacement`.
      type: object
      required: [prior]
      additionalProperties: false
      properties:
        name: {type: string, maxLength: 255}
        problem: {$ref: '#/components/schemas/ProblemSpec'}
        data: {$ref: '#/components/schemas/Data'}
        noise: {$ref: '#/components/schemas/Noise'}
        prior:
          description: A distribution for each field. One for `noiseScale` infers a factor on all errors.
          type: object
          additionalProperties: {$ref: '#/components/schemas/Distribution'}
        method:
          type: string
          enum: [auto, advi-meanfield, advi-fullrank, psvi, flow, boosting, svgd, ssvgd, metropolis, nuts, mclmc, rjmcmc]
          default: auto
        hyperparameters: {$ref: '#/components/schemas/Hyperparameters'}
        seed: {type: integer, format: int64, default: 1}
        priority: {$ref: '#/components/schemas/Priority'}
        start:
          description: An earlier posterior for the method to begin at. Its grid and its prior may differ.
          type: object
          required: [posterior]
          additionalProperties: false
          properties:
            posterior: {type: string}
        priorReplacement:
          description: Fits a posterior's density, times the new prior over its own, with no simulation.
          type: object
          required: [posterior]
          additionalProperties: false
          properties:
            posterior: {type: string}
            refinementIterations: {type: integer, minimum: 0, default: 0, description: Steps with the real physics afterwards.}
    Hyperparameters:
      description: Each method takes only its own. Defaults depend on the method and the problem; `validate` shows them.
      type: object
      additionalProperties: false
      properties:
        budget:
          description: For `auto`, the most that it may spend.
          type: object
          minProperties: 1
          additionalProperties: false
          properties:
            seconds: {type: number, minimum: 0, exclusiveMinimum: true}
            gradients: {type: integer, format: int64, minimum: 1}
        iterations:
          description: The most steps, warm-up included. With it, `auto` runs a Gaussian fit alone.
          type: integer
          minimum: 1
          maximum: 1000000000
        samplesPerIteration: {type: integer, minimum: 1, maximum: 1024, description: For variational fits.}
        shotsPerIteration: {type: integer, minimum: 1, description: The size of the minibatches of an `acoustic` problem. Not for chains.}
        learningRate: {type: number, minimum: 0, exclusiveMinimum: true, maximum: 1, description: For variational fits.}
        tolerance:
          description: Stop once a fit moves less than this. 0 is never, which is the default if `iterations` is given.
          type: number
          minimum: 0
        kernel:
          description: For `psvi`, the odd width of its box in nodes, or one for each axis. By default 5.
          oneOf:
            - {type: integer, minimum: 1}
            - {type: array, minItems: 1, items: {type: integer, minimum: 1}}
        layers:
          description: For `flow`, from the normal to the parameters.
          type: array
          minItems: 1
          maxItems: 256
          items:
            oneOf:
              - $ref: '#/components/schemas/FlowLayerType'
              - type: object
                required: [type]
                additionalProperties: false
                properties:
                  type: {$ref: '#/components/schemas/FlowLayerType'}
                  count: {type: integer, minimum: 1, default: 1}
                  hidden: {type: integer, minimum: 1, maximum: 4096, description: For coupling and autoregressive layers.}
                  bins: {type: integer, minimum: 2, maximum: 64, description: For splines.}
                  bandwidth: {type: integer, minimum: 1, maximum: 4096, description: For `linear`.}
        family: {type: string, enum: [advi-meanfield, advi-fullrank, psvi], description: That of `boosting`'s components.}
        components: {type: integer, minimum: 1, maximum: 100, description: For `boosting`.}
        iterationsPerComponent: {type: integer, minimum: 1, description: For `boosting`.}
        entropyWeight: {type: number, minimum: 0, maximum: 100, description: For `boosting`.}
        weights: {type: string, enum: [empirical, optimised], description: For `boosting`.}
        particles: {type: integer, minimum: 2, maximum: 5000, description: For `svgd` and `ssvgd`.}
        stepSize: {type: number, minimum: 0, exclusiveMinimum: true, description: For `svgd` and `ssvgd`; else it is tuned.}
        leastVarianceRatio: {type: number, minimum: 0, maximum: 1, description: For `svgd`.}
        chains: {type: integer, minimum: 1, maximum: 1024}
        warmup: {type: integer, minimum: 0, description: The first steps of chains and `ssvgd`. They are not kept.}
        burnIn: {type: integer, minimum: 0, description: Another name for `warmup`.}
        thinning: {type: integer, minimum: 1, description: The steps from one kept sample to the next.}
        start: {type: string, enum: [prior, fit], description: For `nuts` and `mclmc`.}
        targetAcceptance: {type: number, minimum: 0, exclusiveMinimum: true, maximum: 1, exclusiveMaximum: true, description: For `nuts`.}
        maxTreeDepth: {type: integer, minimum: 1, maximum: 15, description: For `nuts`.}
        minCells: {type: integer, minimum: 1, description: For `rjmcmc`.}
        maxCells: {type: integer, minimum: 2, description: For `rjmcmc`.}
        minDepth: {type: number, description: For `rjmcmc` on a sounding.}
        maxDepth: {type: number, description: For `rjmcmc` on layers.}
        slowestOnTop: {type: boolean, description: For `rjmcmc` on dispersion.}
        temperatures: {type: integer, minimum: 1, maximum: 64, description: For `rjmcmc`.}
        priorOnly: {type: boolean, description: For `rjmcmc`; it switches the data off.}
    FlowLayerType:
      type: string
      enum: [planar, radial, affine-coupling, inverse-autoregressive, spline-coupling, spline-autoregressive, permutation, actnorm, linear]
    Simulation:
      type: object
      required: [problem, data, model]
      additionalProperties: false
      properties:
        name: {type: string, maxLength: 255}
        problem: {$ref: '#/components/schemas/ProblemSpec'}
        data: {$ref: '#/components/schemas/Data'}
        model:
          description: Values for each field.
          type: object
          additionalProperties: {$ref: '#/components/schemas/Values'}
        noise: {$ref: '#/components/schemas/Noise'}
        gradient: {type: boolean, default: false}
        addNoise: {type: boolean, default: false, description: Add errors to the predictions as `noise` describes them.}
        seed: {type: integer, format: int64, default: 1, description: That of the added errors.}
        store: {type: boolean, default: false, description: Keep the predictions as a dataset.}
        priority: {$ref: '#/components/schemas/Priority'}
    ProblemSpec:
      oneOf:
        - $ref: '#/components/schemas/TraveltimeProblem'
        - $ref: '#/components/schemas/AcousticProblem'
        - $ref: '#/components/schemas/DispersionProblem'
        - $ref: '#/components/schemas/SoundingProblem'
        - $ref: '#/components/schemas/SurfaceWaveProblem'
        - $ref: '#/components/schemas/ExternalProblem'
    TraveltimeProblem:
      description: First arrivals on a plane or a sphere. Its field is `velocity`.
      type: object
      required: [type, lengthUnit, grid]
      additionalProperties: false
      properties:
        type: {type: string, enum: [traveltime]}
        lengthUnit: {$ref: '#/components/schemas/LengthUnit'}
        grid: {$ref: '#/components/schemas/Grid'}
        interpolation: {$ref: '#/components/schemas/Interpolation'}
        refinement: {$ref: '#/components/schemas/Refinement'}
        topography:
          description: The ground of a vertical section, straight between points and level beyond the ends. No ray travels above it.
          type: object
          required: [x, y]
          additionalProperties: false
          properties:
            x: {type: array, minItems: 1, maxItems: 100000, items: {type: number}, description: Ascending}
            y: {type: array, minItems: 1, maxItems: 100000, items: {type: number}, description: 'The depth at each x, positive down'}
    AcousticProblem:
      description: Waveforms at constant density, on the axes `z` and `x`, and `y` in 3-D. Its field is `velocity`.
      type: object
      required: [type, lengthUnit, grid, wavelet]
      additionalProperties: false
      properties:
        type: {type: string, enum: [acoustic]}
        lengthUnit: {$ref: '#/components/schemas/LengthUnit'}
        grid: {$ref: '#/components/schemas/Grid'}
        spaceOrder: {type: integer, enum: [4, 8], default: 8}
        topBoundary: {type: string, enum: [absorbing, free], default: absorbing}
        wavelet:
          description: '`ricker` takes `frequency` and `delay`; `ormsby` takes `frequencies` and `delay`; `sampled` takes `values`, `step` and `start`.'
          type: object
          required: [type]
          additionalProperties: false
          properties:
            type: {type: string, enum: [ricker, ormsby, sampled]}
            frequency: {type: number}
            frequencies: {type: array, minItems: 4, maxItems: 4, items: {type: number}}
            delay: {type: number}
            values: {$ref: '#/components/schemas/Values'}
            step: {type: number}
            start: {type: number}
        time: {$ref: '#/components/schemas/Axis'}
        water:
          description: Nodes above this depth have this velocity, whatever a prior or a model says.
          type: object
          required: [depth]
          additionalProperties: false
          properties:
            depth: {type: number}
            velocity: {type: number, description: By default 1.5 km/s.}
        lowPass: {type: number, description: The frequency at which a zero-phase filter of all traces has a gain of a half.}
        mute:
          type: object
          additionalProperties: false
          properties:
            offset:
              description: Only traces within these horizontal distances of their source are kept.
              type: object
              additionalProperties: false
              properties:
                min: {type: number, minimum: 0}
                max: {type: number}
            time:
              description: Only samples with start ≤ t − offset / velocity ≤ end are kept.
              type: object
              additionalProperties: false
              properties:
                start: {type: number}
                end: {type: number}
                velocity: {type: number}
                taper: {type: number, minimum: 0}
            zeroTraces: {type: boolean, default: false, description: Leave out observed traces that are all zeros.}
        maxVelocity: {type: number, description: It sets the time step. By default the most that the prior or the model has.}
        snapshots: {type: string, enum: [band, every-step], default: band}
    DispersionProblem:
      description: Surface waves in layers. Its fields are `thickness` and `vs`, and `vp` and `density` where they have no rule.
      type: object
      required: [type, lengthUnit, layers]
      additionalProperties: false
      properties:
        type: {type: string, enum: [dispersion]}
        lengthUnit: {$ref: '#/components/schemas/LengthUnit'}
        layers: {$ref: '#/components/schemas/Layers'}
        vp: {$ref: '#/components/schemas/VpRule'}
        density: {$ref: '#/components/schemas/DensityRule'}
        water:
          type: object
          required: [depth]
          additionalProperties: false
          properties:
            depth: {type: number, minimum: 0}
            velocity: {type: number, description: By default 1.5 km/s.}
            density: {type: number, default: 1}
    SoundingProblem:
      description: Resistivity of layers. Its fields are `thickness` and `resistivity`, and `shift` with `segmentShifts`.
      type: object
      required: [type, lengthUnit, layers]
      additionalProperties: false
      properties:
        type: {type: string, enum: [sounding]}
        lengthUnit: {$ref: '#/components/schemas/LengthUnit'}
        layers: {$ref: '#/components/schemas/Layers'}
        segmentShifts: {type: boolean, default: false, description: Infer a factor for each segment of constant MN.}
    SurfaceWaveProblem:
      description: Times at several periods, over a grid that has `z` too. Its field is `vs`. Both rules default to `brocher`.
      type: object
      required: [type, lengthUnit, grid]
      additionalProperties: false
      properties:
        type: {type: string, enum: [surface-wave]}
        lengthUnit: {$ref: '#/components/schemas/LengthUnit'}
        grid: {$ref: '#/components/schemas/Grid'}
        interpolation: {$ref: '#/components/schemas/Interpolation'}
        refinement: {$ref: '#/components/schemas/Refinement'}
        vp: {$ref: '#/components/schemas/VpRule'}
        density: {$ref: '#/components/schemas/DensityRule'}
    ExternalProblem:
      description: A UM-Bridge model that the operator has registered. Its field is `parameters`.
      type: object
      required: [type, model]
      additionalProperties: false
      properties:
        type: {type: string, enum: [external]}
        model: {type: string, description: The registered name; never a URL.}
        config: {type: object, additionalProperties: true, description: Passed to the model with every call.}
        differenceStep: {type: number, default: 0.00001, description: Without Gradient; a share of each parameter.}
        lengthUnit: {$ref: '#/components/schemas/LengthUnit'}
    Layers: {type: integer, minimum: 1, maximum: 1000, description: The half-space is one of them.}
    VpRule:
      description: '`linear` takes `slope` and `intercept`, and `ratio` takes `ratio`.'
      type: object
      required: [type]
      additionalProperties: false
      properties:
        type: {type: string, enum: [linear, ratio, brocher]}
        slope: {type: number}
        intercept: {type: number}
        ratio: {type: number}
    DensityRule:
      description: '`constant` takes `value`, in g/cm³.'
      type: object
      required: [type]
      additionalProperties: false
      properties:
        type: {type: string, enum: [gardner, brocher, constant]}
        value: {type: number}
    LengthUnit: {type: string, enum: [m, km]}
    Interpolation: {type: string, enum: [bspline, bilinear], default: bspline}
    Refinement: {type: integer, minimum: 1, maximum: 256, default: 2, description: Solver cells per model cell.}
    Grid:
      description: Either `y` and `x`, or `lat` and `lon` in degrees.
      type: object
      additionalProperties: false
      properties:
        z: {$ref: '#/components/schemas/Axis'}
        y: {$ref: '#/components/schemas/Axis'}
        x: {$ref: '#/components/schemas/Axis'}
        lat: {$ref: '#/components/schemas/Axis'}
        lon: {$ref: '#/components/schemas/Axis'}
    Axis:
      type: object
      required: [start, step, count]
      additionalProperties: false
      properties:
        start: {type: number}
        step: {type: number, minimum: 0, exclusiveMinimum: true}
        count: {type: integer, minimum: 2}
    Data:
      description: A dataset's id; or rows with the columns of the problem's type; or for waveforms, sources, receivers and traces.
      type: object
      minProperties: 1
      additionalProperties: false
      properties:
        dataset: {type: string}
        sounding: {type: string, description: The column to take from a dataset of several soundings.}
        rows: {type: array, minItems: 1, items: {type: object, additionalProperties: true}}
        sources: {$ref: '#/components/schemas/Points'}
        receivers: {$ref: '#/components/schemas/Points'}
        traces:
          description: For each source, a trace for each of its receivers; or a dataset that holds them in that order.
          oneOf:
            - {type: array, minItems: 1, items: {type: array, items: {}}}
            - {type: object, required: [dataset], additionalProperties: false, properties: {dataset: {type: string}}}
    Points:
      description: A list, in which a source may have `receivers` of its own; or a regular array, in which x is the fastest.
      oneOf:
        - type: array
          minItems: 1
          items:
            type: object
            required: [x, z]
            additionalProperties: false
            properties:
              x: {type: number}
              y: {type: number}
              z: {type: number}
              receivers: {description: Points too.}
        - type: object
          required: [x, z]
          additionalProperties: false
          properties:
            x: {$ref: '#/components/schemas/Positions'}
            y: {$ref: '#/components/schemas/Positions'}
            z: {$ref: '#/components/schemas/Positions'}
    Positions:
      oneOf:
        - type: number
        - $ref: '#/components/schemas/Axis'
    Noise:
      description: One of `sigma`, `relative` and `scale`. By default, the `sigma` column as it is.
      type: object
      minProperties: 1
      additionalProperties: false
      properties:
        sigma: {type: number, description: The same for every datum.}
        relative: {type: number, description: A share of each observed value; for traces of their typical peak.}
        amplitude: {type: string, enum: [median, mean], description: Which peak is typical. By default the median one.}
        scale: {type: number, description: Times the `sigma` column.}
        distribution: {type: string, enum: [normal, student-t], default: normal}
        degreesOfFreedom: {type: number, minimum: 0.1, description: For `student-t`. By default 4.}
    Distribution:
      description: |
        `uniform` and `log-uniform` take `lower` and `upper`; `normal` takes `mean` and `std`; `gaussian-field` takes those
        and `correlationLength`; `log-normal` takes `median`, `logStd` and optionally `correlationLength`; `fixed` takes
        `value`. All but that may have `smoothing`.
      type: object
      required: [type]
      additionalProperties: false
      properties:
        type: {type: string, enum: [uniform, normal, log-uniform, log-normal, gaussian-field, fixed]}
        lower: {$ref: '#/components/schemas/Values'}
        upper: {$ref: '#/components/schemas/Values'}
        mean: {$ref: '#/components/schemas/Values'}
        std: {$ref: '#/components/schemas/Values'}
        median: {$ref: '#/components/schemas/Values'}
        logStd: {$ref: '#/components/schemas/Values'}
        value: {$ref: '#/components/schemas/Values'}
        correlationLength: {$ref: '#/components/schemas/ByAxis'}
        smoothing:
          description: A normal penalty on second differences, with this standard deviation.
          type: object
          required: [std]
          additionalProperties: false
          properties:
            std: {$ref: '#/components/schemas/ByAxis'}
    ByAxis:
      description: One number for all axes, or some by the axis's name.
      oneOf:
        - {type: number}
        - {type: object, minProperties: 1, additionalProperties: {type: number}}
    Values:
      oneOf:
        - type: number
        - $ref: '#/components/schemas/Numbers'
        - type: object
          minProperties: 1
          maxProperties: 1
          additionalProperties: false
          properties:
            byDepth: {$ref: '#/components/schemas/Numbers'}
            dataset: {type: string}

    Priority: {type: integer, minimum: -100, maximum: 100, default: 0, description: A higher one leaves the queue first.}
    JobState: {type: string, enum: [queued, running, succeeded, failed, cancelled]}
    StopReason: {type: string, nullable: true, enum: [converged, iteration-limit, budget-spent, cancelled, diverged, simulated, runner-lost, error, null]}
    Job:
      type: object
      required: [id, name, kind, method, state, priority, cancelRequested, progress, solverSeconds, attempts, stopReason, warnings, error, posteriorId, createdAt]
      properties:
        id: {type: string}
        name: {type: string, nullable: true}
        kind: {type: string, enum: [inversion, simulation]}
        method: {type: string, nullable: true, description: The method that runs. What `auto` chose is the posterior's `choice`.}
        state: {$ref: '#/components/schemas/JobState'}
        priority: {$ref: '#/components/schemas/Priority'}
        waitReason: {type: string, nullable: true, description: 'Why it is queued, if that is more than its turn.'}
        cancelRequested: {type: boolean}
        progress:
          type: object
          required: [iteration, iterations, gradientEvaluations, undoneSteps, objective, etaSeconds]
          properties:
            iteration: {type: integer, format: int64}
            iterations: {type: integer, format: int64, description: The most that will be taken. `auto` gives where it expects to end and revises that as it goes.}
            gradientEvaluations: {type: integer, format: int64}
            undoneSteps: {type: integer, format: int64, description: Steps that were not finite.}
            objective: {type: number, nullable: true, description: The ELBO of recent iterates; for chains and particles their mean log density.}
            etaSeconds: {type: number, nullable: true, description: Until the last iteration.}
        solverSeconds: {type: number, description: Time on runners so far.}
        attempts: {type: integer, description: How often a runner has claimed the job.}
        checkpointIteration: {type: integer, format: int64, nullable: true}
        stopReason: {$ref: '#/components/schemas/StopReason'}
        warnings: {$ref: '#/components/schemas/Warnings'}
        error: {type: string, nullable: true}
        posteriorId: {type: string, nullable: true}
        datasetId: {type: string, nullable: true, description: The predictions of a simulation.}
        gradientDatasetId: {type: string, nullable: true, description: The gradient of a simulation; its fields lie end to end.}
        logLikelihood: {type: number, nullable: true, description: That of a simulation.}
        createdAt: {type: string, format: date-time}
        startedAt: {type: string, format: date-time, nullable: true}
        finishedAt: {type: string, format: date-time, nullable: true}
    Axes:
      type: array
      items:
        type: object
        required: [name, unit, start, step, count]
        properties:
          name: {type: string}
          unit: {type: string}
          start: {type: number}
          step: {type: number}
          count: {type: integer}
    Nodes:
      description: Where a polygon leaves out nodes of `axes`, the flat index there of each value that is given.
      type: array
      items: {type: integer}
    NumbersOrNulls: {type: array, items: {type: number, nullable: true}}
    Counts: {type: array, items: {type: array, items: {type: integer}}}
    Samples:
      description: With a region, of one field and with its `axes`.
      type: object
      required: [fields]
      properties:
        axes: {$ref: '#/components/schemas/Axes'}
        nodes: {$ref: '#/components/schemas/Nodes'}
        fields: {type: object, additionalProperties: {type: array, items: {$ref: '#/components/schemas/Numbers'}}}
    Slice:
      type: object
      required: [field, unit, axes, mean, std, quantiles]
      properties:
        field: {type: string}
        unit: {type: string}
        axes: {$ref: '#/components/schemas/Axes'}
        nodes: {$ref: '#/components/schemas/Nodes'}
        mean: {$ref: '#/components/schemas/Numbers'}
        std: {$ref: '#/components/schemas/Numbers'}
        quantiles: {type: object, additionalProperties: {$ref: '#/components/schemas/Numbers'}}
    Marginals:
      type: object
      required: [field, unit, axes, sampleCount, source, mean, std, quantiles, histogram]
      properties:
        field: {type: string}
        unit: {type: string}
        axes: {$ref: '#/components/schemas/Axes'}
        nodes: {$ref: '#/components/schemas/Nodes'}
        sampleCount: {type: integer}
        source: {$ref: '#/components/schemas/Source'}
        mean: {$ref: '#/components/schemas/Numbers'}
        std: {$ref: '#/components/schemas/Numbers'}
        quantiles: {type: object, additionalProperties: {$ref: '#/components/schemas/Numbers'}}
        histogram:
          description: The counts are by point and then by bin.
          type: object
          required: [edges, counts]
          properties:
            edges: {$ref: '#/components/schemas/Numbers'}
            counts: {$ref: '#/components/schemas/Counts'}
        interfaces:
          description: In a layered model, the chance of an interface within half a step of each depth.
          type: array
          items: {type: number}
    BinnedValue:
      type: object
      required: [field, unit, axes, mean, std, edges]
      properties:
        field: {type: string}
        unit: {type: string}
        axes: {$ref: '#/components/schemas/Axes'}
        mean: {type: number}
        std: {type: number}
        edges: {$ref: '#/components/schemas/Numbers'}
    JointMarginals:
      description: The counts are by bin of the first value and then of the second.
      type: object
      required: [sampleCount, source, first, second, correlation, counts]
      properties:
        sampleCount: {type: integer}
        source: {$ref: '#/components/schemas/Source'}
        first: {$ref: '#/components/schemas/BinnedValue'}
        second: {$ref: '#/components/schemas/BinnedValue'}
        correlation: {type: number, nullable: true}
        counts: {$ref: '#/components/schemas/Counts'}
    Correlations:
      type: object
      required: [field, unit, axes, sampleCount, source, monteCarloError]
      properties:
        field: {type: string}
        unit: {type: string}
        axes: {$ref: '#/components/schemas/Axes'}
        nodes: {$ref: '#/components/schemas/Nodes'}
        sampleCount: {type: integer}
        source: {$ref: '#/components/schemas/Source'}
        at:
          description: The node that stands for the point.
          type: object
          required: [field, unit, axes]
          properties:
            field: {type: string}
            unit: {type: string}
            axes: {$ref: '#/components/schemas/Axes'}
        correlation: {$ref: '#/components/schemas/NumbersOrNulls'}
        matrix: {type: array, items: {$ref: '#/components/schemas/NumbersOrNulls'}}
        monteCarloError: {type: number, description: That of a correlation near 0.}
        byDistance:
          description: Means over bands of distance in the unit of length. A matrix counts each pair both ways.
          type: object
          required: [distance, mean, rms, pairs]
          properties:
            distance: {$ref: '#/components/schemas/Numbers'}
            mean: {$ref: '#/components/schemas/Numbers'}
            rms: {$ref: '#/components/schemas/Numbers'}
            pairs: {type: array, items: {type: integer}}
    Comparison:
      description: A difference is the other's mean less this one's, and a ratio the other's spread over this one's.
      type: object
      required: [field, unit, axes, posteriors, difference, normalisedDifference, stdRatio]
      properties:
        field: {type: string}
        unit: {type: string}
        axes: {$ref: '#/components/schemas/Axes'}
        nodes: {$ref: '#/components/schemas/Nodes'}
        posteriors:
          description: This one, then the other.
          type: array
          items:
            type: object
            required: [id, mean, std]
            properties:
              id: {type: string}
              name: {type: string, nullable: true}
              method: {type: string}
              diagnostics: {type: object, additionalProperties: true}
              mean: {$ref: '#/components/schemas/NumbersOrNulls'}
              std: {$ref: '#/components/schemas/NumbersOrNulls'}
        difference: {$ref: '#/components/schemas/NumbersOrNulls'}
        normalisedDifference: {$ref: '#/components/schemas/NumbersOrNulls'}
        stdRatio: {$ref: '#/components/schemas/NumbersOrNulls'}
        rmsDifference: {type: number, nullable: true}
        rmsNormalisedDifference: {type: number, nullable: true}
        medianStdRatio: {type: number, nullable: true}
    Predictive:
      type: object
      required: [observed, noiseScale, summary, items, next]
      properties:
        observed: {type: string, description: The name of the column that was measured.}
        noiseScale: {type: number, description: The factor on `sigma` in the residuals; 1 unless it was inferred.}
        time:
          description: The sampling of traces.
          type: object
          required: [start, step, count]
          properties:
            start: {type: number}
            step: {type: number, nullable: true}
            count: {type: integer}
        summary:
          description: Of all the rows that `where` selects.
          type: object
          required: [rowCount, dataCount, meanResidual, rmsResidual, coverage, histogram]
          properties:
            rowCount: {type: integer}
            dataCount: {type: integer, format: int64}
            meanResidual: {type: number, nullable: true}
            rmsResidual: {type: number, nullable: true}
            coverage: {type: number, nullable: true, description: The share within the 90 % band of prediction plus noise.}
            histogram:
              type: object
              required: [edges, counts]
              properties:
                edges: {$ref: '#/components/schemas/Numbers'}
                counts: {type: array, items: {type: integer, format: int64}}
        items:
          description: |
            The data's columns with `predictedLow`, `predictedMedian`, `predictedHigh` and `residual`, which are lists
            for a trace, and the row's `rmsResidual` and `coverage`.
          type: array
          items: {type: object, additionalProperties: true}
        next: {$ref: '#/components/schemas/Next'}
    Point:
      description: A coordinate for each axis, by its name. It stands for the nearest node.
      type: object
      additionalProperties: {type: number}
      example: {z: 1200, x: 2500}
    Span:
      description: A range with both of its ends, or one coordinate for the nearest node.
      oneOf:
        - {type: number}
        - {type: array, items: {type: number}, minItems: 2, maxItems: 2}
    Region:
      description: A span for any of the field's axes, by name. An axis that is left out is taken whole.
      type: object
      properties:
        polygon:
          description: The corners' coordinates on each of two axes.
          type: object
          minProperties: 2
          maxProperties: 2
          additionalProperties: {type: array, items: {type: number}, minItems: 3, maxItems: 2000}
      additionalProperties: {$ref: '#/components/schemas/Span'}
      example: {z: [1000, 1400], x: [2000, 3200]}
    Uncertain:
      description: A known value, or a normal distribution that is cut off where the value is impossible.
      oneOf:
        - {type: number}
        - type: object
          required: [mean, std]
          properties:
            mean: {type: number}
            std: {type: number, minimum: 0}
    Source: {type: string, enum: [stored, fit], description: An ensemble's own samples or draws from the parametric fit.}
    QuestionType:
      type: string
      enum: [body-size, co2-volume, region-mean, depth-to-value, time-averaged-velocity, conductance, transverse-resistance]
    Question:
      description: docs/questions.md says which members each type takes.
      type: object
      required: [type]
      properties:
        type: {$ref: '#/components/schemas/QuestionType'}
        name: {type: string, maxLength: 255, nullable: true}
        field: {type: string, description: By default the first that is not `thickness`.}
        region: {$ref: '#/components/schemas/Region'}
        at: {$ref: '#/components/schemas/Point'}
        depths: {type: array, items: {type: number}, minItems: 2, maxItems: 2}
        layer: {type: integer, minimum: 0}
        threshold:
          description: A value; or, for a body, points that are surely inside it and surely outside.
          oneOf:
            - {type: number}
            - type: object
              required: [inside, outside]
              properties:
                inside: {type: array, items: {$ref: '#/components/schemas/Point'}, minItems: 1, maxItems: 50}
                outside: {type: array, items: {$ref: '#/components/schemas/Point'}, minItems: 1, maxItems: 50}
        side: {type: string, enum: [below, above], description: By default `below` for a body and `above` for a depth.}
        connectivity: {type: string, enum: [faces, corners], default: faces}
        includeFixed: {type: boolean, default: false, description: Lets a body take in nodes that the prior fixes.}
        rock:
          description: Moduli in GPa, densities in g/cm³, and porosity as a fraction.
          type: object
          required:
            - mineralBulkModulus
            - dryBulkModulus
            - dryShearModulus
            - waterBulkModulus
            - co2BulkModulus
            - mineralDensity
            - waterDensity
            - co2Density
            - porosity
          properties:
            mineralBulkModulus: {$ref: '#/components/schemas/Uncertain'}
            dryBulkModulus: {$ref: '#/components/schemas/Uncertain'}
            dryShearModulus: {$ref: '#/components/schemas/Uncertain'}
            waterBulkModulus: {$ref: '#/components/schemas/Uncertain'}
            co2BulkModulus: {$ref: '#/components/schemas/Uncertain'}
            mineralDensity: {$ref: '#/components/schemas/Uncertain'}
            waterDensity: {$ref: '#/components/schemas/Uncertain'}
            co2Density: {$ref: '#/components/schemas/Uncertain'}
            porosity: {$ref: '#/components/schemas/Uncertain'}
            brieExponent: {$ref: '#/components/schemas/Uncertain'}
        independentCells: {type: boolean, default: false, description: Draws each cell's CO₂ on its own.}
        exceeds: {type: number, description: Also gives the chance that the answer is above this.}
        samples: {type: integer, minimum: 2, maximum: 100000}
        seed: {type: integer, format: int64, default: 1}
        source: {$ref: '#/components/schemas/Source'}
        quantiles: {type: array, items: {type: number}, maxItems: 99, default: [0.05, 0.5, 0.95]}
        bins: {type: integer, minimum: 1, maximum: 1000, default: 40}
    Interrogation:
      type: object
      required:
        - id
        - posteriorId
        - createdAt
        - name
        - type
        - answer
        - unit
        - std
        - monteCarloError
        - quantiles
        - histogram
        - sampleCount
        - effectiveSampleCount
        - source
        - warnings
        - question
      properties:
        id: {type: string}
        posteriorId: {type: string}
        createdAt: {type: string, format: date-time}
        name: {type: string, nullable: true}
        type: {$ref: '#/components/schemas/QuestionType'}
        answer: {type: number, description: The mean over the samples.}
        unit: {type: string}
        std: {type: number}
        monteCarloError: {type: number, description: The standard error of `answer`.}
        quantiles: {type: object, additionalProperties: {type: number}}
        histogram:
          type: object
          required: [edges, counts]
          properties:
            edges: {$ref: '#/components/schemas/Numbers'}
            counts: {type: array, items: {type: integer}}
        chance:
          type: object
          required: [exceeds, probability, monteCarloError]
          properties:
            exceeds: {type: number}
            probability: {type: number}
            monteCarloError: {type: number}
        sampleCount: {type: integer}
        effectiveSampleCount: {type: number}
        source: {$ref: '#/components/schemas/Source'}
        threshold: {type: number, description: As it was given or found.}
        separation: {type: number, description: How often the given points lie on their own side of a threshold that was found.}
        emptyShare: {type: number, description: The samples that have no body.}
        unreachedShare: {type: number, description: The samples that never reach the value and are left out.}
        offCurve:
          description: The cells of all samples' bodies, and those with a velocity that none of the rocks can have.
          type: object
          required: [cells, faster, slower, share, slowestVelocity, fastestVelocity]
          properties:
            cells: {type: integer, format: int64}
            faster: {type: integer, format: int64}
            slower: {type: integer, format: int64}
            share: {type: number}
            slowestVelocity: {type: number}
            fastestVelocity: {type: number}
        probabilityMap:
          description: For each node of the whole field, its chance of belonging to the body.
          type: array
          items: {type: number}
        velocitySaturation:
          description: The mean rock's curve, and the joint probability by bin of velocity and then of saturation.
          type: object
          required: [saturations, velocities, saturationEdges, velocityEdges, probability]
          properties:
            saturations: {$ref: '#/components/schemas/Numbers'}
            velocities: {$ref: '#/components/schemas/Numbers'}
            saturationEdges: {$ref: '#/components/schemas/Numbers'}
            velocityEdges: {$ref: '#/components/schemas/Numbers'}
            probability: {type: array, items: {$ref: '#/components/schemas/Numbers'}}
        warnings: {$ref: '#/components/schemas/Warnings'}
        question: {$ref: '#/components/schemas/Question'}
    Posterior:
      type: object
      required: [id, jobId, name, kind, method, partial, parameterCount, hasDensity, fields, diagnostics, warnings, figures]
      properties:
        id: {type: string}
        jobId: {type: string, nullable: true, description: Null if it was imported.}
        origin:
          description: What an imported posterior was where its job ran.
          type: object
          required: [posteriorId, jobId, software]
          properties:
            posteriorId: {type: string}
            jobId: {type: string}
            software: {type: string}
        name: {type: string, nullable: true}
        kind: {type: string, enum: [parametric, ensemble]}
        method: {type: string}
        partial: {type: boolean, description: Its job was cancelled before it ended.}
        parameterCount: {type: integer}
        hasDensity: {type: boolean, description: It is parametric or keeps a fit beside its samples.}
        sampleCount: {type: integer, description: The stored samples of an ensemble.}
        chains: {type: integer, description: Those of an ensemble.}
        choice:
          description: What ran, in order, and why.
          type: object
          required: [methods, reason]
          properties:
            methods: {type: array, items: {type: string}}
            reason: {type: string}
        fields:
          type: object
          additionalProperties:
            type: object
            required: [unit, shape, axes]
            properties:
              unit: {type: string}
              shape: {type: array, items: {type: integer}}
              axes: {$ref: '#/components/schemas/Axes'}
        diagnostics:
          type: object
          required: [elbo, chiSquaredPerDatum, converged, stopReason]
          properties:
            elbo: {type: number, nullable: true, description: With all its constants; a lower bound on the log evidence.}
            elboStandardError: {type: number, nullable: true}
            chiSquaredPerDatum: {type: number, nullable: true, description: The mean over posterior samples.}
            paretoK: {type: number, nullable: true, description: The tail of the fit's importance weights; below 0.7 is good.}
            samples: {type: integer, description: Drawn from the fit for its figures.}
            unsolvableSamples: {type: integer, description: Those of them that were left out.}
            fitChiSquaredPerDatum: {type: number, nullable: true, description: That of the fit beside an ensemble.}
            rHat: {type: number, nullable: true, description: The largest rank-normalised split R-hat.}
            bulkEss: {type: number, nullable: true, description: The smallest.}
            tailEss: {type: number, nullable: true, description: The smallest.}
            stdError: {type: number, nullable: true, description: The largest Monte Carlo error of a spread as a share of it.}
            medianEss: {type: number, nullable: true}
            divergences: {type: integer, description: Moves of `nuts` or `mclmc` after the warm-up that blew up.}
            acceptanceRate: {type: number, nullable: true}
            stepSize: {type: number, nullable: true}
            maxTreeDepthShare: {type: number, nullable: true, description: Trajectories that were cut short.}
            jumpRate: {type: number, nullable: true, description: Jumps between modes that were taken.}
            energyErrorVariance: {type: number, nullable: true, description: For each parameter and step of `mclmc`.}
            birthAcceptanceRate: {type: number, nullable: true}
            meanCellCount: {type: number, nullable: true}
            components: {type: integer}
            varianceRatio: {type: number, nullable: true, description: The variance of `svgd`'s particles over what their gradients imply.}
            fields:
              type: object
              additionalProperties:
                type: object
                properties:
                  spreadOverPrior: {type: number, nullable: true, description: The median over the nodes.}
                  leastSpreadOverPrior: {type: number, nullable: true}
                  boundMass: {type: number, nullable: true, description: The most of any node's mass in the outer 5 % of its prior.}
                  nodesAtBound: {type: integer, description: Nodes with over half of their mass there.}
            iterations: {type: integer, format: int64}
            gradientEvaluations: {type: integer, format: int64}
            undoneSteps: {type: integer, format: int64}
            change: {type: number, nullable: true, description: How far the fit moved over the latter half of the run.}
            converged: {type: boolean}
            stopReason: {$ref: '#/components/schemas/StopReason'}
        warnings: {$ref: '#/components/schemas/Warnings'}
        figures: {type: array, items: {type: string}}
