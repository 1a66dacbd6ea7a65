openapi: 3.0.3
info:
  title: Posterra
  version: '1'
  description: |
    Bayesian geophysical inversion. Upload data, submit a job, and query its posterior.

    Flat arrays run in C order over a grid's axes: the last is the fastest. Unknown fields and unknown query
    parameters are errors. Later versions may add fields to answers and values to enumerations.
servers:
  - url: /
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
      summary: Upload a file
      parameters:
        - {name: name, in: query, schema: {type: string, maxLength: 255}}
        - name: format
          in: query
          description: A table with a header, or rows of numbers with none.
          schema: {type: string, enum: [csv, matrix], default: csv}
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
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [datasets]
      operationId: listDatasets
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
        default: {$ref: '#/components/responses/Problem'}
  /v1/datasets/{id}:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      tags: [datasets]
      operationId: getDataset
      summary: Get a dataset
      responses:
        '200':
          description: The dataset
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Dataset'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [datasets]
      operationId: deleteDataset
      summary: Delete a dataset
      description: Answers 409 for as long as a job names it.
      responses:
        '204': {description: Deleted}
        default: {$ref: '#/components/responses/Problem'}
  /v1/datasets/{id}/rows:
    get:
      tags: [datasets]
      operationId: getDatasetRows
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
        default: {$ref: '#/components/responses/Problem'}
  /v1/datasets/{id}/content:
    get:
      tags: [datasets]
      operationId: getDatasetContent
      summary: The file as it was uploaded
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200':
          description: The file
          content:
            application/octet-stream:
              schema: {type: string, format: binary}
        default: {$ref: '#/components/responses/Problem'}

  /v1/jobs:
    post:
      tags: [jobs]
      operationId: submitJob
      summary: Submit an inversion
      parameters:
        - $ref: '#/components/parameters/IdempotencyKey'
      requestBody: {$ref: '#/components/requestBodies/JobSpec'}
      responses:
        '202': {$ref: '#/components/responses/Accepted'}
        default: {$ref: '#/components/responses/Problem'}
    get:
      tags: [jobs]
      operationId: listJobs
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
        default: {$ref: '#/components/responses/Problem'}
  /v1/jobs/validate:
    post:
      tags: [jobs]
      operationId: validateJob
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
                      seconds: {type: number, description: For all iterations. A run with a tolerance may stop sooner.}
                  warnings: {$ref: '#/components/schemas/Warnings'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/jobs/{id}:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      tags: [jobs]
      operationId: getJob
      summary: Get a job
      responses:
        '200': {$ref: '#/components/responses/Job'}
        default: {$ref: '#/components/responses/Problem'}
    delete:
      tags: [jobs]
      operationId: deleteJob
      summary: Delete a job with its history and posterior
      description: A job that is running stops.
      responses:
        '204': {description: Deleted}
        default: {$ref: '#/components/responses/Problem'}
  /v1/jobs/{id}/cancel:
    post:
      tags: [jobs]
      operationId: cancelJob
      summary: Cancel a job, keeping the posterior reached so far
      description: A running job is `cancelled` a moment later. One that has ended stays as it is.
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200': {$ref: '#/components/responses/Job'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/jobs/{id}/spec:
    get:
      tags: [jobs]
      operationId: getJobSpec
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
        default: {$ref: '#/components/responses/Problem'}
  /v1/jobs/{id}/history:
    get:
      tags: [jobs]
      operationId: getJobHistory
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
        default: {$ref: '#/components/responses/Problem'}
  /v1/jobs/{id}/events:
    get:
      tags: [jobs]
      operationId: followJob
      summary: Follow a job with server-sent events
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200':
          description: Unnamed events, each with the whole job as its data. The stream ends when the job has.
          content:
            text/event-stream:
              schema: {type: string}
        default: {$ref: '#/components/responses/Problem'}

  /v1/simulations:
    post:
      tags: [simulations]
      operationId: simulate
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
        default: {$ref: '#/components/responses/Problem'}

  /v1/posteriors/{id}:
    get:
      tags: [posteriors]
      operationId: getPosterior
      summary: A posterior's summary and diagnostics
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200':
          description: The summary
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Posterior'}
        default: {$ref: '#/components/responses/Problem'}
  /v1/posteriors/{id}/statistics:
    get:
      tags: [posteriors]
      operationId: getStatistics
      summary: The mean, standard deviation and quantiles of every node
      parameters:
        - $ref: '#/components/parameters/Id'
        - name: quantiles
          in: query
          description: Up to 99 probabilities, with commas between them.
          example: 0.05,0.95
          schema: {type: string}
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
        default: {$ref: '#/components/responses/Problem'}
  /v1/posteriors/{id}/samples:
    get:
      tags: [posteriors]
      operationId: getSamples
      summary: Draw samples
      description: |
        Sample number `offset + k` depends on that number and the seed alone. An ensemble gives its `sampleCount` stored
        samples first, in an order that the seed sets. Later ones come from its fit, or without one repeat them.
      parameters:
        - $ref: '#/components/parameters/Id'
        - {name: count, in: query, schema: {type: integer, minimum: 1, maximum: 1000000, default: 1}}
        - {name: seed, in: query, schema: {type: integer, format: int64, default: 1}}
        - {name: offset, in: query, schema: {type: integer, format: int64, minimum: 0, default: 0}}
        - name: field
          in: query
          description: Only this field. Needed for `npy` where there are several.
          schema: {type: string}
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
              schema: {$ref: '#/components/schemas/Models'}
            application/octet-stream:
              schema: {type: string, format: binary}
        default: {$ref: '#/components/responses/Problem'}
  /v1/posteriors/{id}/log-density:
    post:
      tags: [posteriors]
      operationId: getLogDensity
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
        default: {$ref: '#/components/responses/Problem'}
  /v1/posteriors/{id}/figures/{name}.png:
    get:
      tags: [posteriors]
      operationId: getFigure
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
        default: {$ref: '#/components/responses/Problem'}

components:
  parameters:
    Id: {name: id, in: path, required: true, schema: {type: string}}
    Cursor: {name: cursor, in: query, description: The `next` of the page before., schema: {type: string}}
    Limit: {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 10000}}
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
        400 for a body or query that cannot be parsed, 404, 409 for a conflict, 413 for a body over the limit,
        415 for a multipart form, 422 for a file or spec that is wrong, 502 for an external model that fails,
        and 503 while the store is away.
      content:
        application/problem+json:
          schema:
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

  schemas:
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
        kind: {type: string, enum: [traveltime, dispersion, sounding, surface-wave, values]}
        rowCount: {type: integer}
        columns: {type: array, items: {type: string}}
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

    JobState: {type: string, enum: [queued, running, succeeded, failed, cancelled]}
    StopReason: {type: string, nullable: true, enum: [converged, iteration-limit, cancelled, diverged, simulated, error, null]}
    Job:
      type: object
      required: [id, name, kind, method, state, cancelRequested, progress, solverSeconds, attempts, stopReason, warnings, error, posteriorId, createdAt]
      properties:
        id: {type: string}
        name: {type: string, nullable: true}
        kind: {type: string, enum: [inversion, simulation]}
        method: {type: string, nullable: true, description: The method that runs. What `auto` chose is the posterior's `choice`.}
        state: {$ref: '#/components/schemas/JobState'}
        cancelRequested: {type: boolean}
        progress:
          type: object
          required: [iteration, iterations, gradientEvaluations, undoneSteps, objective, etaSeconds]
          properties:
            iteration: {type: integer, format: int64}
            iterations: {type: integer, format: int64, description: The most that will be taken. `auto` revises it as it plans.}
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
    Posterior:
      type: object
      required: [id, jobId, name, kind, method, partial, parameterCount, hasDensity, fields, diagnostics, warnings, figures]
      properties:
        id: {type: string}
        jobId: {type: string}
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
              axes:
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
