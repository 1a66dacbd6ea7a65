-- An imported posterior has no job, so posteriors need an order and a time of their own.
alter table posterior
    add column sequence   bigint generated always as identity unique,
    add column created_at timestamptz not null default now();
