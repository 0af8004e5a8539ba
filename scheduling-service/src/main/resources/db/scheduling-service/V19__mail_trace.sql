-- The trace in which the mail was queued.
alter table mail_queue add column traceparent text;
