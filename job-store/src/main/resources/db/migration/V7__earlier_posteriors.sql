-- The posterior that a job starts from, or whose prior it replaces. It cannot be deleted until that job has ended.
create table job_origin (
    job_id       uuid primary key references job on delete cascade,
    posterior_id uuid not null references posterior on delete cascade
);
create index job_origin_by_posterior on job_origin (posterior_id);
