-- The sweep's own db-scheduler table, so that its scheduler and the queue's never see each other's tasks.
create table sweep_task (like scheduled_tasks, primary key (task_name, task_instance));

-- Each sweep leaves a new mark in the object store. A database that knows neither of these is not the store's newest.
create table installation (
    only_row  boolean primary key default true check (only_row),
    id        uuid not null default gen_random_uuid(),
    last_mark text,
    next_mark text
);

-- Folders of the object store that have no row.
create table lost_folder (
    folder text primary key,
    -- deleted: its row was. abandoned: it never got one, and now cannot. spared: another database may have it.
    fate   text        not null check (fate in ('deleted', 'abandoned', 'spared')),
    since  timestamptz not null default now()
);

create function record_deleted_folder() returns trigger language plpgsql as $$
begin
    insert into lost_folder (folder, fate) values (tg_argv[0] || old.id, 'deleted')
        on conflict (folder) do update set fate = 'deleted', since = now();
    return null;
end
$$;
create trigger folder_deleted after delete on job for each row execute function record_deleted_folder('jobs/');
create trigger folder_deleted after delete on dataset for each row execute function record_deleted_folder('datasets/');
create trigger folder_deleted after delete on posterior for each row
    when (old.job_id is null) execute function record_deleted_folder('posteriors/');

-- An upload's row comes after its objects. If it stalled until they were swept, it must fail rather than lack them.
-- The sweep takes the same lock before it gives a folder up.
create function claim_folder() returns trigger language plpgsql as $$
declare
    claimed text := tg_argv[0] || new.id;
begin
    perform pg_advisory_xact_lock(hashtextextended(claimed, 0));
    if exists (select from lost_folder where folder = claimed and fate = 'abandoned') then
        raise exception '% took longer than posterra.retention.orphan-age, and was swept', claimed;
    end if;
    delete from lost_folder where folder = claimed;
    return new;
end
$$;
create trigger folder_claimed before insert on dataset for each row execute function claim_folder('datasets/');
create trigger folder_claimed before insert on posterior for each row
    when (new.job_id is null) execute function claim_folder('posteriors/');
