-- True until the principal has been set up for tasks, which gives a person their first task list. The default also
-- catches those whom a replica of an earlier release adds during an upgrade.
alter table principal add column awaits_tasks boolean not null default true;
create index principal_awaiting_tasks on principal (id) where awaits_tasks;
