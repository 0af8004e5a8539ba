-- An index serves only conditions in its own collation, so that a look-up cannot start from the wrong one.
create collation by_name from "C";

-- The name that a CalDAV client gave to the entries of one uid in one collection.
create table resource_name (
    account_id    text collate "C" not null,
    collection_id text collate "C" not null,
    uid           text collate "C" not null,
    name          text collate "C" not null, -- empty for the default name, which has a row only once it has ended
    -- Both are null for as long as it is the name. ended_after is the account's change counter at the time.
    ended_at      timestamptz,
    ended_after   bigint,
    primary key (account_id, collection_id, uid, name)
);
create index resource_name_by_name on resource_name (account_id collate by_name, collection_id collate by_name, name);
create index resource_name_by_end on resource_name (ended_at) where ended_at is not null;

-- An entry that has left a collection, kept for as long as the change log, which has only its id.
create table removal (
    account_id    text collate "C" not null,
    collection_id text collate "C" not null,
    object_id     text collate "C" not null,
    uid           text collate "C" not null,
    removed_at    timestamptz not null,
    primary key (account_id, collection_id, object_id)
);
create index removal_by_uid on removal (account_id collate by_uid, uid);
create index removal_by_time on removal (removed_at);
