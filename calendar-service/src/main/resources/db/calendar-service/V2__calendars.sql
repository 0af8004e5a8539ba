-- JSON is kept as text, which holds every I-JSON number and the order of keys; jsonb does neither.

-- A principal's id is also its account's. Members and delegates are principal ids, in the order given. They change
-- only under the directory's lock, which is what keeps them free of cycles and of deleted principals.
create table principal (
    id            text collate "C" primary key,
    position      bigint generated always as identity,
    type          text not null,
    name          text not null,
    description   text,
    email         text,
    aliases       text[] not null,
    time_zone     text,
    working_hours text,
    members       text[] not null,
    delegates     text[] not null,
    disabled      boolean not null
);
create index principal_by_member on principal using gin (members);
create index principal_by_delegate on principal using gin (delegates);

-- Every email and alias, as a normalised mailto: URI.
create table address (
    uri          text collate "C" primary key,
    principal_id text collate "C" not null references principal on delete cascade
);
create index address_by_principal on address (principal_id);

-- A new password is a new row, so a credential's id names one secret for ever.
create table password (
    id           text collate "C" primary key,
    principal_id text collate "C" not null unique references principal on delete cascade,
    hash         text not null
);

-- An option that is null follows the server's default.
create table app_password (
    id                 text collate "C" primary key,
    principal_id       text collate "C" not null references principal on delete cascade,
    name               text not null,
    sha256             bytea not null unique,
    lenient            boolean,
    jscalendar_version text,
    created_at         timestamptz not null
);
create index app_password_by_principal on app_password (principal_id);

-- Whom a subject of an OpenID Connect provider signs in as. The row outlives its principal, so that a deleted person
-- is not provisioned again.
create table oidc_subject (
    id           text collate "C" primary key,
    sha256       bytea not null unique, -- of the issuer and the subject
    issuer       text not null,
    principal_id text collate "C" references principal on delete set null,
    unique (principal_id, issuer)
);

-- The one-default constraints are checked at commit, so that the default can move within a transaction.
create table participant_identity (
    id               text collate "C" primary key,
    account_id       text collate "C" not null references principal on delete cascade,
    position         bigint generated always as identity,
    is_default       boolean not null,
    name             text not null,
    calendar_address text not null,
    exclude (account_id with =) where (is_default) deferrable initially deferred
);
create index participant_identity_by_account on participant_identity (account_id, position);

-- A calendar or a task list, as its kind says. Its properties are a JSON object, as its owner has them.
create table collection (
    id         text collate "C" primary key,
    account_id text collate "C" not null references principal on delete cascade,
    kind       text collate "C" not null,
    position   bigint generated always as identity,
    is_default boolean not null,
    properties text not null,
    exclude (account_id with =, kind with =) where (is_default) deferrable initially deferred
);
create index collection_by_account on collection (account_id, kind, position);

-- The properties that a sharee has set, as a JSON object. One that is absent is inherited from the owner or has its
-- default. The check waits for the commit, so that a collection's rows can still be read while it is being destroyed.
create table collection_user (
    collection_id text collate "C" not null references collection deferrable initially deferred,
    principal_id  text collate "C" not null references principal on delete cascade,
    account_id    text collate "C" not null references principal on delete cascade,
    is_subscribed boolean not null,
    properties    text not null,
    primary key (collection_id, principal_id)
);
create index collection_user_by_principal on collection_user (principal_id);
create index collection_user_by_account on collection_user (account_id);

-- An index of each collection's shareWith: whether the grant shows the collection, and whether its free/busy.
create table collection_grant (
    collection_id text collate "C" not null references collection on delete cascade,
    principal_id  text collate "C" not null references principal on delete cascade,
    reveals       boolean not null,
    free_busy     boolean not null,
    primary key (collection_id, principal_id)
);
create index collection_grant_by_principal on collection_grant (principal_id);

-- event-service may have closed the collection. If the row is still here when it is due, the sweeper finds out.
create table destroy_intent (
    id            text collate "C" primary key,
    account_id    text collate "C" not null references principal on delete cascade,
    collection_id text collate "C" not null,
    user_id       text collate "C" not null,
    due_at        timestamptz not null
);
create index destroy_intent_by_account on destroy_intent (account_id);

-- The latest version of everything that other services copy. The entity is JSON, and null in a tombstone.
create table directory_record (
    id          text collate "C" primary key,
    account_id  text collate "C" not null,
    version     bigint not null,
    entity      text,
    handed_over boolean not null
);
create index directory_record_by_account on directory_record (account_id);
create index directory_record_pending on directory_record (account_id, id) where not handed_over;

-- The properties are those of the ShareNotification, as JSON.
create table share_notification (
    id           text collate "C" primary key,
    position     bigint generated always as identity,
    principal_id text collate "C" not null references principal on delete cascade,
    created_at   timestamptz not null,
    properties   text not null
);
create index share_notification_by_principal on share_notification (principal_id, position);
create index share_notification_by_age on share_notification (created_at);

-- It outlives the principals that it names. The details are a JSON object.
create table audit_entry (
    id           bigint generated always as identity primary key,
    at           timestamptz not null,
    actor_kind   text not null,
    actor_id     text collate "C",
    action       text not null,
    principal_id text collate "C" not null,
    details      text not null
);
create index audit_entry_by_age on audit_entry (at);
create index audit_entry_by_actor on audit_entry (actor_id, id);
create index audit_entry_by_principal on audit_entry (principal_id, id);
