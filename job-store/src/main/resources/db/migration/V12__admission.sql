alter table job
    drop column failures,
    add column priority                integer not null default 0,
    -- What a runner must have free to take the job.
    add column memory_bytes            bigint  not null default 0,
    add column parallel_solves         integer not null default 2147483647,
    -- Attempts whose runner died or hung, since the job last ran for long.
    add column lost_attempts           integer not null default 0,
    add column queued_at               timestamptz,
    add column failing_since           timestamptz,
    add column wait_reason             text,
    add column previous_checkpoint_key text;
update job set queued_at = created_at;
alter table job alter column queued_at set not null;

-- PostgreSQL sorts a null first in descending order.
update scheduled_tasks set priority = 0;
drop index scheduled_tasks_by_time;
create index scheduled_tasks_in_order on scheduled_tasks (priority desc, execution_time) where not picked;
