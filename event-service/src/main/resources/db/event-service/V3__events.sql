-- Every key starts with the account id and no write spans accounts, so these tables can be sharded as they are.

-- The copy of calendar-service's principals, identities and collections. A null entity is a tombstone.
create table directory_record (
    account_id text collate "C" not null,
    id         text collate "C" not null,
    epoch      bigint not null,
    version    bigint not null,
    entity     json,
    -- Derived from the entity: its type and, for a Sharee, whose settings they are.
    kind       text collate "C",
    user_id    text collate "C",
    primary key (account_id, id)
);
create index directory_record_by_kind on directory_record (account_id, kind) where kind is not null;
create index directory_record_by_user on directory_record (user_id, account_id) where user_id is not null;

-- Derived from the enabled groups among the principals.
create table group_member (
    group_id  text collate "C" not null,
    member_id text collate "C" not null,
    primary key (group_id, member_id),
    foreign key (group_id, group_id) references directory_record on delete cascade
);
create index group_member_by_member on group_member (member_id, group_id);

-- Deleted principals that may still have data in other accounts.
create table departure (
    principal_id text collate "C" primary key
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
    outcome       text not null check (outcome in ('CLOSED', 'NOT_EMPTY', 'FORBIDDEN', 'ABANDONED')),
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

-- The per-user properties of everyone but the account's owner, with their own `recurrenceOverrides`.
create table calendar_object_user (
    account_id   text collate "C" not null,
    object_id    text collate "C" not null,
    principal_id text collate "C" not null,
    properties   json not null,
    updated      timestamptz,
    octets       integer not null,
    primary key (account_id, object_id, principal_id),
    foreign key (account_id, object_id) references calendar_object on delete cascade
);
create index calendar_object_user_by_principal on calendar_object_user (principal_id, account_id);

-- A change that someone else made, kept once for all who have yet to dismiss it. The documents hold no per-user
-- property. The one from before is null for a creation, and the one from after for a destroy.
create table notification (
    account_id        text collate "C" not null,
    id                text collate "C" not null,
    position          bigint generated always as identity,
    kind              text not null check (kind in ('Event', 'Task')),
    object_id         text collate "C" not null,
    recipients        text[] collate "C" not null,
    created_at        timestamptz not null,
    changed_by        json not null,
    comment           text,
    is_draft          boolean not null,
    collections_before text[] collate "C" not null,
    collections_after text[] collate "C" not null,
    document_before   json,
    document_after    json,
    primary key (account_id, id)
);
create index notification_in_order on notification (account_id, kind, position);
create index notification_by_object on notification (account_id, object_id);
create index notification_by_age on notification (created_at);

-- How many notifications name each recipient, so that the cap costs nothing until it is reached.
create table notification_count (
    account_id   text collate "C" not null,
    kind         text not null,
    principal_id text collate "C" not null,
    kept         integer not null,
    primary key (account_id, kind, principal_id)
);
create index notification_count_by_principal on notification_count (principal_id);

-- A link through which anyone may read a calendar. The secret is kept, since /get shows the link again.
create table feed (
    account_id  text collate "C" not null,
    id          text collate "C" not null,
    calendar_id text collate "C" not null,
    created_by  text collate "C" not null,
    created_at  timestamptz not null,
    description text,
    secret      text not null,
    sha256      bytea not null, -- of the secret
    primary key (account_id, id),
    unique (account_id, sha256)
);
create index feed_by_creator on feed (created_by, account_id);

-- Documents, sharees' properties and the blobs that they refer to.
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
create index blob_upload_by_principal on blob_upload (principal_id, account_id);

create table blob_reference (
    account_id text collate "C" not null,
    object_id  text collate "C" not null,
    blob_id    text collate "C" not null,
    primary key (account_id, object_id, blob_id),
    foreign key (account_id, object_id) references calendar_object on delete cascade,
    foreign key (account_id, blob_id) references blob
);
create index blob_reference_by_blob on blob_reference (account_id, blob_id);
