-- A key is never stored, only its digest. The id is the part of the key that is no secret.
create table api_key (
    id         text primary key,
    sha256     text        not null unique,
    project    text        not null,
    role       text        not null,
    name       text        not null,
    created_at timestamptz not null,
    expires_at timestamptz,
    revoked_at timestamptz
);

-- An example looks for its files before it stores them.
create index dataset_by_content on dataset (project, sha256);
