-- Derived from the principals: their calendar addresses, normalised.
create table principal_address (
    address      text collate "C" not null,
    principal_id text collate "C" not null,
    primary key (principal_id, address),
    foreign key (principal_id, principal_id) references directory_record on delete cascade
);
create index principal_address_by_address on principal_address (address);

-- What an account remembers of the scheduling messages about one uid. It outlives the event.
create table scheduling_ledger (
    account_id text collate "C" not null,
    uid        text collate "C" not null,
    -- A digest of the organizer's address; empty where the account itself is the origin.
    organizer  text collate "C" not null,
    ledger     json not null,
    touched_at timestamptz not null,
    primary key (account_id, uid, organizer)
);
create index scheduling_ledger_by_age on scheduling_ledger (touched_at);

-- What became of the messages that an event's last change sent to each address.
create table delivery_status (
    account_id  text collate "C" not null,
    object_id   text collate "C" not null,
    address     text collate "C" not null,
    change_id   text collate "C" not null,
    method      text not null,
    -- Messages that have no final outcome yet.
    outstanding integer not null,
    outcome     text not null,
    updated_at  timestamptz not null,
    primary key (account_id, object_id, address),
    foreign key (account_id, object_id) references calendar_object on delete cascade
);
create index delivery_status_by_change on delivery_status (account_id, change_id, address) where outstanding > 0;

-- Events whose guests have yet to hear of each other's answers.
create table status_update (
    account_id text collate "C" not null,
    object_id  text collate "C" not null,
    due_at     timestamptz not null,
    latest_at  timestamptz not null,
    primary key (account_id, object_id),
    foreign key (account_id, object_id) references calendar_object on delete cascade
);
create index status_update_by_time on status_update (due_at);

-- For the daily limits on mail. Days are in UTC.
create table outside_recipient (
    account_id text collate "C" not null,
    day        date not null,
    address    text collate "C" not null,
    mails      integer not null,
    primary key (account_id, day, address)
);
create index outside_recipient_by_day on outside_recipient (day);

-- It tells of a guest's COUNTER, and the event is unchanged.
alter table notification add is_proposal boolean not null default false;
