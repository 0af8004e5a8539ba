-- Three indexes begin with the account. Where the average account is small, or the table is young, each looks as good to
-- the planner as the right one, and a look-up then reads a whole account. An index serves only conditions in its own
-- collation, so each gets one, and a statement names the one that it means.
create collation by_uid from "C";
create collation by_span from "C";

lock table calendar_object in access exclusive mode;

alter table calendar_object drop constraint calendar_object_account_id_uid_recurrence_id_kind_key;
create unique index calendar_object_by_uid on calendar_object (account_id collate by_uid, uid, recurrence_id, kind);

drop index calendar_object_by_span;
create index calendar_object_by_span on calendar_object (account_id collate by_span, span_class, span_start, span_end);
