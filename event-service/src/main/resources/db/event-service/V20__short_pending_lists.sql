-- New entries of these indexes wait in an unsorted list, which every search in any account reads whole. The default
-- of 4 MB made a search several times as slow. Without the list, a batch of writes would be.
alter index calendar_object_by_term set (gin_pending_list_limit = 256);
alter index calendar_object_by_collection set (gin_pending_list_limit = 64);
