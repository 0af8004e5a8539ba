-- What has left the outbox and may not have been processed yet. Without it such work would be in Kafka alone, and so in
-- no backup. Nothing reads it but the step that follows a restore.
create table outbox_sent (
    position   bigint generated always as identity primary key,
    outbox_id  bigint not null,
    topic      text not null,
    account_id text not null,
    message    bytea not null,
    sent_at    timestamptz not null default clock_timestamp()
);
create index outbox_sent_by_topic on outbox_sent (topic, position);
create index outbox_sent_by_age on outbox_sent (sent_at);

-- A trigger, so that it also covers the relay of an earlier release during an upgrade. State changes are most of all
-- messages, and a restore makes them void.
create function keep_sent() returns trigger language plpgsql as $$
begin
    execute format(
        'insert into %I.outbox_sent (outbox_id, topic, account_id, message)
         select id, topic, account_id, message from sent where topic <> ''state-changes.v1''',
        tg_table_schema);
    return null;
end
$$;
create trigger keep_sent after delete on outbox referencing old table as sent
    for each statement execute function keep_sent();
