-- The columns that db-scheduler expects.
create table scheduled_tasks (
    task_name            text,
    task_instance        text,
    task_data            bytea,
    execution_time       timestamptz not null,
    priority             smallint,
    picked               boolean     not null,
    picked_by            text,
    last_heartbeat       timestamptz,
    last_success         timestamptz,
    last_failure         timestamptz,
    consecutive_failures integer,
    version              bigint      not null,
    primary key (task_name, task_instance)
);
create index scheduled_tasks_by_time on scheduled_tasks (execution_time);
create index scheduled_tasks_by_heartbeat on scheduled_tasks (last_heartbeat);
