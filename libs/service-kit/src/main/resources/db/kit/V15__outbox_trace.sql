-- The trace in which the message was queued. It becomes the Kafka record's header.
alter table outbox add column traceparent text;
