-- The last part of the collection's CalDAV path, if a client chose it. Otherwise that is its id.
alter table collection add column segment text collate "C";
create unique index collection_by_segment on collection (account_id, segment) where segment is not null;
