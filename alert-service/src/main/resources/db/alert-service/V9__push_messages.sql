-- What push services have yet to take.
create table push_message (
    id              bigint generated always as identity primary key,
    subscription_id text collate "C" not null references push_subscription on delete cascade,
    -- In the order of sending: 1 is a PushVerification, 2 a CalendarAlert, 3 one state of a StateChange.
    kind            smallint not null,
    -- For a state, the account and the type, so that a later one replaces it; for an alert, its firing.
    subject         text collate "C" not null,
    -- A state string, or else the JSON to send.
    content         text not null,
    queued_at       timestamptz not null,
    expires_at      timestamptz not null,
    unique (subscription_id, kind, subject)
);
create index push_message_in_order on push_message (kind, id);
