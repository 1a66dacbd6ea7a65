create table interrogation (
    id           uuid primary key,
    sequence     bigint generated always as identity unique,
    posterior_id uuid not null references posterior on delete cascade,
    summary      text not null,
    -- Apart from the summary, since a list leaves out maps of the whole grid.
    details      text not null
);
create index interrogation_by_posterior on interrogation (posterior_id, sequence);
