-- A role for each service, which owns one schema and can read no other. For psql 15 or newer, as a superuser.
\set ON_ERROR_STOP on
\getenv calendar CALENDAR_SERVICE_PASSWORD
\getenv event EVENT_SERVICE_PASSWORD
\getenv scheduling SCHEDULING_SERVICE_PASSWORD
\getenv alert ALERT_SERVICE_PASSWORD

begin;
create role calendar_service login password :'calendar';
create schema calendar_service authorization calendar_service;
create role event_service login password :'event';
create schema event_service authorization event_service;
create role scheduling_service login password :'scheduling';
create schema scheduling_service authorization scheduling_service;
create role alert_service login password :'alert';
create schema alert_service authorization alert_service;
commit;
