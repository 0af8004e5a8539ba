-- The release of the time zone data by which the schedule is worked out. Only replicas that have it fire alerts.
create table zone_data (
    only_row boolean primary key default true check (only_row),
    -- Unique, so that a change of it waits for the batches that hold a key share lock.
    version  text collate "C" not null unique,
    -- When such a replica was last alive.
    seen_at  timestamptz not null
);
