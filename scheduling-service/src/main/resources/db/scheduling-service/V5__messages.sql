-- What became of each scheduling message. Of the event, it holds the uid alone.
create table message_log (
    position             bigint generated always as identity primary key,
    id                   text collate "C" not null unique,
    direction            text not null,
    sender_account_id    text collate "C",
    recipient_account_id text collate "C",
    sender               text collate "C",
    recipient            text collate "C" not null,
    uid                  text collate "C",
    method               text,
    outcome              text not null,
    detail               text,
    created_at           timestamptz not null,
    updated_at           timestamptz not null
);
create index message_log_by_age on message_log (created_at);
create index message_log_by_uid on message_log using hash (uid);
create index message_log_by_sender_account on message_log (sender_account_id, position);
create index message_log_by_recipient_account on message_log (recipient_account_id, position);

-- Mail that the relay has not taken yet. A thread is one recipient and uid, and only its first mail may be tried.
create table mail_queue (
    position  bigint generated always as identity primary key,
    thread    bytea not null,
    mail      bytea not null,
    tries     integer not null default 0,
    queued_at timestamptz not null,
    due_at    timestamptz not null default '-infinity'
);
create index mail_queue_by_thread on mail_queue (thread, position);
create index mail_queue_by_due on mail_queue (due_at, position);

-- Signs RSVP links. PostgreSQL draws these UUIDs from its strong source of randomness.
create table rsvp_key (
    only_row boolean primary key default true check (only_row),
    key      bytea not null
);
insert into rsvp_key (key) values (sha256(uuid_send(gen_random_uuid()) || uuid_send(gen_random_uuid())));
