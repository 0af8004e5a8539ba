-- What tells whether a replayed message has been overtaken: its `updated`, and the date that it is about, which is
-- empty for the whole event. Both are null in entries that an earlier release made.
alter table message_log add stamp timestamptz, add recurrence_id text collate "C";
