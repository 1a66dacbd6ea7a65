-- The mean and spread that a job has reached, as big-endian 32-bit floats with its fields end to end.
create table job_snapshot (
    job_id    uuid primary key references job on delete cascade,
    iteration bigint not null,
    fields    text   not null,
    mean      bytea  not null,
    std       bytea  not null
);

-- However a job ends, its snapshot goes in the same transaction.
create function drop_job_snapshot() returns trigger language plpgsql as $$
begin
    delete from job_snapshot where job_id = new.id;
    return null;
end
$$;
create trigger job_ended after update on job for each row
    when (old.finished_at is null and new.finished_at is not null) execute function drop_job_snapshot();
