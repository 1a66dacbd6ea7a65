alter table dataset
    add column length_unit  text,
    add column shape        integer[] not null default '{}',
    add column sample_start double precision,
    add column sample_step  double precision,
    add column sample_count integer;
