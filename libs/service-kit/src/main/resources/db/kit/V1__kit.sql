-- The tables that every service with a store has in its own schema.

-- The epoch is a time in milliseconds, so that a new or restored store has a higher one than any before it.
create table store (
    only_row boolean primary key default true check (only_row),
    epoch    bigint not null
);
insert into store (epoch) values ((extract(epoch from clock_timestamp()) * 1000)::bigint);

-- A write locks its account's row first, so commit order is counter order and outbox order.
create table account_lock (
    account_id text collate "C" primary key
);

create table change_counter (
    account_id text collate "C" not null,
    data_type  text collate "C" not null,
    counter    bigint not null,
    primary key (account_id, data_type)
);

-- The last change, and the last pruned one, that had this id in an audience. A user's state is the highest counter of
-- their scopes, so it does not move for a change that they cannot see.
create table change_scope (
    account_id text collate "C" not null,
    data_type  text collate "C" not null,
    scope      text collate "C" not null,
    counter    bigint not null,
    pruned_to  bigint not null default 0,
    primary key (account_id, data_type, scope)
);

-- An audience holds the ids (of principals or calendars) through which a record can be seen; it is empty where the
-- record does not exist. /changes compares them with the caller's, and so names only what the caller could see.
create table change_log (
    account_id      text collate "C" not null,
    data_type       text collate "C" not null,
    counter         bigint not null,
    record_id       text collate "C" not null,
    audience_before text[] not null,
    audience_after  text[] not null,
    changed_at      timestamptz not null,
    primary key (account_id, data_type, counter)
);
create index change_log_by_age on change_log (changed_at);

create table outbox (
    id         bigint generated always as identity primary key,
    topic      text not null,
    account_id text not null,
    message    bytea not null,
    created_at timestamptz not null default clock_timestamp()
);

create table inbox (
    account_id  text collate "C" not null,
    message_id  text collate "C" not null,
    received_at timestamptz not null,
    primary key (account_id, message_id)
);
create index inbox_by_age on inbox (received_at);

-- The highest epoch seen from each service whose data this one copies.
create table source_epoch (
    source text primary key,
    epoch  bigint not null
);
