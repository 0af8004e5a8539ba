-- A running replica locks the indexes one by one too, and could deadlock with this.
lock table calendar_object in access exclusive mode;

-- New entries of these indexes wait in an unsorted list, which every search in any account reads whole. It may by
-- default grow to 4 MB. It stays, but short, since it lets a batch of writes share the work on each word.
alter index calendar_object_by_term set (gin_pending_list_limit = 256);
alter index calendar_object_by_collection set (gin_pending_list_limit = 64);
