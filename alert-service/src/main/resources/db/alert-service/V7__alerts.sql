-- The copy of who gets alerts from which collection. Null settings are a tombstone.
create table subscriber (
    account_id    text collate "C" not null,
    user_id       text collate "C" not null,
    collection_id text collate "C" not null,
    epoch         bigint not null,
    version       bigint not null,
    -- When a message or a snapshot last had it.
    seen_at       timestamptz not null,
    settings      json,
    primary key (account_id, user_id, collection_id)
);
create index subscriber_tombstones on subscriber (seen_at) where settings is null;

-- The copy of an event or task for one user who has alerts on it, and its place in the schedule. A null document is a
-- tombstone.
create table entry (
    account_id     text collate "C" not null,
    user_id        text collate "C" not null,
    id             text collate "C" not null,
    epoch          bigint not null,
    version        bigint not null,
    seen_at        timestamptz not null,
    kind           text check (kind in ('Event', 'Task')),
    collection_ids text[] collate "C" not null,
    document       json,

    -- Its last change. A trigger up to then fires only if it is owed: it was due already, and had not fired.
    set_at         timestamptz not null,
    owed           text[] not null,
    -- Triggers up to this time have been dealt with.
    done_until     timestamptz not null,
    -- When to look at it again, which is at its next trigger or sooner; null if never.
    next_at        timestamptz,
    -- It has changed since next_at was worked out.
    is_stale       boolean not null,
    primary key (account_id, user_id, id)
);
create index entry_by_next on entry (next_at) where next_at is not null;
create index entry_stale on entry (set_at desc) where is_stale;
create index entry_tombstones on entry (seen_at) where document is null;

-- The epochs of both stores at the last full snapshot. Without this row, the service copies everything again.
create table source_snapshot (
    only_row     boolean primary key default true check (only_row),
    source_epoch bigint not null,
    own_epoch    bigint not null
);

-- The id is a digest of the user, occurrence, alert and trigger time.
create table firing (
    id         text collate "C" primary key,
    trigger_at timestamptz not null
);
create index firing_by_age on firing (trigger_at);

-- How many alerts each user has had in the hour that began with the first of them.
create table allowance (
    user_id text collate "C" primary key,
    ends_at timestamptz not null,
    used    integer not null
);

-- Mail that the relay has not taken yet.
create table reminder_mail (
    id     text collate "C" primary key,
    mail   bytea not null,
    tries  integer not null default 0,
    due_at timestamptz not null
);
create index reminder_mail_by_due on reminder_mail (due_at);
