-- Every replica signs with these. Keys are in base64url: the uncompressed point, and the scalar.
create table vapid_key (
    public_key      text collate "C" primary key,
    private_key     text not null,
    advertised_from timestamptz not null,
    retired_at      timestamptz
);
create unique index vapid_key_only_one_latest on vapid_key ((true)) where retired_at is null;

create table push_subscription (
    id                 text collate "C" primary key,
    user_id            text collate "C" not null,
    credential_id      text collate "C" not null,
    credential_expires timestamptz,
    device_client_id   text not null,
    url                text not null,
    origin             text collate "C" not null,
    p256dh             text,
    auth               text,
    vapid_key          text collate "C" not null references vapid_key on delete cascade,
    verification_code  text not null,
    verified           boolean not null default false,
    expires            timestamptz,
    types              text[],
    created_at         timestamptz not null,
    -- Nothing is sent before free_at: a replica is sending, or the endpoint is being spared.
    free_at            timestamptz not null default '-infinity',
    -- No StateChange is sent before this either.
    next_states_at     timestamptz not null default '-infinity',
    failures           integer not null default 0,
    check ((p256dh is null) = (auth is null)),
    check (expires is not null or credential_expires is not null)
);
create index push_subscription_by_user on push_subscription (user_id);
create index push_subscription_failing on push_subscription (failures) where failures > 0;

-- A subscription is gone from ends_at on, whether or not its row has been deleted yet.
create view push_subscription_with_end as
select s.*, least(s.expires, s.credential_expires, k.retired_at) as ends_at
from push_subscription s join vapid_key k on k.public_key = s.vapid_key;

-- For the rate of creation, which destroying a subscription must not undo.
create table push_creation (
    subscription_id text collate "C" primary key,
    user_id         text collate "C" not null,
    created_at      timestamptz not null
);
create index push_creation_by_user on push_creation (user_id, created_at);
