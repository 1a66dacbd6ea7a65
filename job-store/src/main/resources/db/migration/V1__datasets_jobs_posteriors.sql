-- "sequence" orders lists and is their cursor.
create table dataset (
    id         uuid primary key,
    sequence   bigint generated always as identity unique,
    name       text,
    format     text        not null,
    kind       text        not null,
    row_count  integer     not null,
    columns    text[]      not null,
    warnings   text[]      not null,
    size_bytes bigint      not null,
    sha256     text        not null,
    created_at timestamptz not null
);

create table job (
    id                   uuid primary key,
    sequence             bigint generated always as identity unique,
    kind                 text             not null,
    name                 text,
    method               text,
    state                text             not null,
    idempotency_key      text unique,
    request_sha256       text,
    -- Raised by each claim. A runner's write counts only while it carries the current number.
    attempt              integer          not null,
    failures             integer          not null,
    cancel_requested     boolean          not null,
    iteration            bigint           not null,
    iterations           bigint           not null,
    gradient_evaluations bigint           not null,
    undone_steps         bigint           not null,
    objective            double precision,
    eta_seconds          double precision,
    solver_seconds       double precision not null,
    stop_reason          text,
    warnings             text[]           not null,
    error                text,
    checkpoint_key       text,
    checkpoint_iteration bigint,
    posterior_id         uuid,
    dataset_id           uuid references dataset on delete set null,
    gradient_dataset_id  uuid references dataset on delete set null,
    log_likelihood       double precision,
    created_at           timestamptz      not null,
    started_at           timestamptz,
    finished_at          timestamptz
);
create index job_by_state on job (state, sequence);

-- Apart from the job, whose row is read and written many times a second, since a spec may hold its data.
create table job_spec (
    job_id   uuid primary key references job on delete cascade,
    document text not null
);

create table job_input (
    job_id     uuid references job on delete cascade,
    dataset_id uuid references dataset,
    primary key (job_id, dataset_id)
);
create index job_input_by_dataset on job_input (dataset_id);

create table job_history (
    job_id                uuid references job on delete cascade,
    iteration             bigint,
    gradient_evaluations  bigint           not null,
    objective             double precision,
    chi_squared_per_datum double precision,
    solver_seconds        double precision not null,
    primary key (job_id, iteration)
);

create table posterior (
    id         uuid primary key,
    job_id     uuid unique references job on delete cascade,
    summary    text not null,
    object_key text not null
);
