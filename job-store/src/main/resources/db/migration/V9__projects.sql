-- The default is only for the rows that exist: a new row must name its project.
alter table dataset add column project text not null default 'default';
alter table job add column project text not null default 'default';
alter table posterior add column project text not null default 'default';
alter table dataset alter column project drop default;
alter table job alter column project drop default;
alter table posterior alter column project drop default;

alter table job
    drop constraint job_idempotency_key_key,
    add constraint job_idempotency_key unique (project, idempotency_key);

-- Every list is of one project. With an index on the sequence alone, the planner could walk the rows of all the others.
alter table dataset drop constraint dataset_sequence_key;
alter table job drop constraint job_sequence_key;
alter table posterior drop constraint posterior_sequence_key;
create unique index dataset_by_project on dataset (project, sequence);
create unique index job_by_project on job (project, sequence);
create unique index posterior_by_project on posterior (project, sequence);
drop index job_by_state;
create index job_by_state on job (state, project, sequence);

-- Deleting a dataset looks for the simulations that made it.
create index job_by_dataset on job (dataset_id) where dataset_id is not null;
create index job_by_gradient_dataset on job (gradient_dataset_id) where gradient_dataset_id is not null;
