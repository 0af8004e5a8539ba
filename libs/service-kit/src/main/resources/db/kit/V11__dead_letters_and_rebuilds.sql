-- Records that this service could not process. A settled one stays without its value, so that a repeated replay gets
-- the first one's answer.
create table dead_letter (
    id               text collate "C" primary key,
    topic            text not null,
    partition        integer not null,
    position         bigint not null,
    account_id       text collate "C",
    message_id       text collate "C",
    -- It is still needed once that account is deleted.
    outlives_account boolean not null,
    -- Null if it is settled, or if only its place in Kafka was known and Kafka no longer had it.
    value            bytea,
    cause            text not null,
    failed_at        timestamptz not null,
    -- Of the last replay or discard.
    outcome          text,
    detail           text,
    settled_at       timestamptz
);
create index dead_letter_by_age on dead_letter (failed_at, id);
create index dead_letter_by_place on dead_letter (topic, partition, position);
create index dead_letter_pending on dead_letter (account_id, message_id) where settled_at is null;

-- Runs of checking and repairing this service's copy of another's data. Any replica takes the next step.
create table rebuild (
    id            text collate "C" primary key,
    -- Null for all accounts.
    account_id    text collate "C",
    reason        text not null,
    state         text not null,
    -- Where the next step begins.
    cursor        text not null default '',
    claimed_until timestamptz not null default '-infinity',
    checked       bigint not null default 0,
    repaired      bigint not null default 0,
    -- The first fault that will not pass, and the one that holds it up now.
    failure       text,
    delay         text,
    started_at    timestamptz not null,
    finished_at   timestamptz
);
