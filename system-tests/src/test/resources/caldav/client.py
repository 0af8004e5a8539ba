"""Usage: client.py URL USER PASSWORD COMMAND [ARGUMENT...]

Does one thing with python-caldav, beginning with discovery from the URL, and prints the result as a list in JSON.
Calendars are given by their names, entries by their uids, and times in ISO 8601.
"""

import json
import sys
from datetime import datetime, timezone

import caldav


def utc(text):
    return datetime.fromisoformat(text).replace(tzinfo=timezone.utc)


def summaries(entries):
    return [str(entry.icalendar_component["summary"]) for entry in entries]


def busy_periods(text):
    return [line.split(":")[1] for line in text.splitlines() if line.startswith("FREEBUSY")]


class Commands:
    def __init__(self, principal):
        self.principal = principal

    def named(self, name):
        return self.principal.calendar(name=name)

    def calendars(self):
        return [calendar.url.path for calendar in self.principal.calendars()]

    def make_calendar(self, name, component):
        self.principal.make_calendar(name, supported_calendar_component_set=[component])

    def delete_calendar(self, calendar):
        self.named(calendar).delete()

    def add_event(self, calendar, summary, start, end):
        self.named(calendar).save_event(summary=summary, dtstart=utc(start), dtend=utc(end))

    def add_task(self, calendar, summary):
        self.named(calendar).save_todo(summary=summary)

    def retitle(self, calendar, uid, summary):
        event = self.named(calendar).event_by_uid(uid)
        event.icalendar_component["summary"] = summary
        event.save()

    def complete(self, calendar, uid):
        self.named(calendar).todo_by_uid(uid).complete()

    def delete(self, calendar, uid):
        self.named(calendar).object_by_uid(uid).delete()

    def between(self, calendar, start, end):
        return summaries(self.named(calendar).search(event=True, start=utc(start), end=utc(end)))

    def expand(self, calendar, start, end):
        # Were the server to leave a series as it is, the library would expand it itself.
        del caldav.CalendarObjectResource.expand_rrule
        found = self.named(calendar).search(event=True, start=utc(start), end=utc(end), expand=True)
        return ["{:%m-%d %H:%M%z} {}".format(each["dtstart"].dt, each["summary"])
                for each in (entry.icalendar_component for entry in found)]

    def with_summary(self, calendar, text):
        return summaries(self.named(calendar).search(event=True, summary=text))

    def open_tasks(self, calendar):
        return summaries(self.named(calendar).todos())

    def sync(self, calendar, token=None):
        """The next token, and then each change."""
        changes = self.named(calendar).objects_by_sync_token(token, load_objects=True)
        return [changes.sync_token] + [summaries([entry])[0] if entry.data else "deleted" for entry in changes]

    def invite(self, calendar, text, guest):
        self.named(calendar).save_with_invites(text, [guest])

    def invitations(self):
        return summaries(self._invitations())

    def accept(self, calendar):
        for invitation in self._invitations():
            invitation.accept_invite(self.named(calendar))

    def _invitations(self):
        return [item for item in self.principal.schedule_inbox().get_items() if item.is_invite_request()]

    def busy(self, calendar, start, end):
        return busy_periods(self.named(calendar).freebusy_request(utc(start), utc(end)).data)


url, user, password, command, *arguments = sys.argv[1:]
with caldav.DAVClient(url, username=user, password=password) as client:
    print(json.dumps(getattr(Commands(client.principal()), command)(*arguments) or []))
