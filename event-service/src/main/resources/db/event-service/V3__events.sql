-- Every key starts with the account id and no write spans accounts, so these tables can be sharded as they are.

-- The copy of calendar-service's principals, identities and collections. A null entity is a tombstone.
create table directory_record (
    account_id text collate "C" not null,
    id         text collate "C" not null,
    epoch      bigint not null,
    version    bigint not null,
    entity     json,
    primary key (account_id, id)
);

-- The epochs of both stores at the last full snapshot. Without this row, the service copies the directory again.
create table directory_snapshot (
    only_row     boolean primary key default true check (only_row),
    source_epoch bigint not null,
    own_epoch    bigint not null
);

-- What became of each attempt to destroy a collection. One with the outcome CLOSED takes no more objects.
create table collection_closure (
    account_id    text collate "C" not null,
    intent_id     text collate "C" not null,
    collection_id text collate "C" not null,
    outcome       text not null check (outcome in ('CLOSED', 'NOT_EMPTY', 'ABANDONED')),
    decided_at    timestamptz not null,
    primary key (account_id, intent_id)
);
create index collection_closure_by_age on collection_closure (decided_at) where outcome <> 'CLOSED';

-- A JSCalendar object, stored once as its document. Occurrences are never stored.
create table calendar_object (
    account_id     text collate "C" not null,
    id             text collate "C" not null,
    kind           text not null check (kind in ('Event', 'Task')),
    -- Calendars for an event, the task list for a task.
    collection_ids text[] collate "C" not null check (cardinality(collection_ids) > 0),
    is_draft       boolean not null,
    -- Rises with every write, for writers that read first in another transaction, and for copies.
    version        bigint not null,
    -- Holds the account owner's per-user properties too. json and not jsonb, which would reorder the members.
    document       json not null,
    -- When the owner last changed only their per-user properties.
    owner_updated  timestamptz,

    -- The rest is derived from the document.
    uid            text collate "C" not null,
    recurrence_id  text collate "C" not null, -- empty if it has none
    privacy        text not null check (privacy in ('public', 'private', 'secret')),
    octets         integer not null,
    -- Seconds since 1970 from first start to last end, with slack for any zone; no longer than 4 ^ span_class days.
    span_start     bigint not null,
    span_end       bigint not null,
    span_class     smallint not null,
    search_terms   tsvector not null,

    primary key (account_id, id),
    unique (account_id, uid, recurrence_id, kind)
);
create index calendar_object_by_span on calendar_object (account_id, span_class, span_start, span_end);
create index calendar_object_by_collection on calendar_object using gin (collection_ids);
create index calendar_object_by_term on calendar_object using gin (search_terms);

-- The per-user properties of everyone but the account's owner, with their own `updated` and `recurrenceOverrides`.
create table calendar_object_user (
    account_id   text collate "C" not null,
    object_id    text collate "C" not null,
    principal_id text collate "C" not null,
    properties   json not null,
    primary key (account_id, object_id, principal_id),
    foreign key (account_id, object_id) references calendar_object on delete cascade
);

-- Documents and the blobs that they refer to.
create table account_usage (
    account_id text collate "C" primary key,
    octets     bigint not null
);

create table blob (
    account_id         text collate "C" not null,
    id                 text collate "C" not null,
    octets             bigint not null,
    -- Null while any object refers to it.
    unreferenced_since timestamptz,
    primary key (account_id, id)
);
create index blob_by_age on blob (unreferenced_since) where unreferenced_since is not null;

create table blob_chunk (
    account_id text collate "C" not null,
    blob_id    text collate "C" not null,
    position   bigint not null, -- of its first octet
    content    bytea not null,
    primary key (account_id, blob_id, position),
    foreign key (account_id, blob_id) references blob on delete cascade
);

create table blob_upload (
    account_id   text collate "C" not null,
    blob_id      text collate "C" not null,
    principal_id text collate "C" not null,
    primary key (account_id, blob_id, principal_id),
    foreign key (account_id, blob_id) references blob on delete cascade
);

create table blob_reference (
    account_id text collate "C" not null,
    object_id  text collate "C" not null,
    blob_id    text collate "C" not null,
    primary key (account_id, object_id, blob_id),
    foreign key (account_id, object_id) references calendar_object on delete cascade,
    foreign key (account_id, blob_id) references blob
);
create index blob_reference_by_blob on blob_reference (account_id, blob_id);
