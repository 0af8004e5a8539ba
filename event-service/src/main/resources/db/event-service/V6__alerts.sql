-- Rises with each change that alert-service is told of.
create table alert_version (
    account_id text collate "C" primary key,
    version    bigint not null
);

-- The subscribers that alert-service has been told of, so that it hears only of differences.
create table alert_subscriber (
    account_id    text collate "C" not null,
    collection_id text collate "C" not null,
    user_id       text collate "C" not null,
    settings      json not null,
    primary key (account_id, collection_id, user_id)
);

-- The view in each present or former subscriber's state string, so that a change of it can be pushed.
create table known_view (
    account_id text collate "C" not null,
    kind       text not null check (kind in ('Event', 'Task')),
    user_id    text collate "C" not null,
    view       bigint, -- null while they are no subscriber
    primary key (account_id, kind, user_id)
);

-- Accounts for which those two tables may be out of date, and users or groups for whose shared accounts they may be.
create table stale_audience (
    position bigint generated always as identity primary key,
    id       text collate "C" not null,
    is_user  boolean not null
);
create index stale_audience_by_id on stale_audience (id);
insert into stale_audience (id, is_user) select account_id, false from directory_record where kind = 'Principal';
