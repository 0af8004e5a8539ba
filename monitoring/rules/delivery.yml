# Invitations, mail, reminders and Web Push.
groups:
  - name: kalends-delivery
    rules:
      - alert: KalendsInvitationsNotApplied
        expr: |
          sum by (namespace, outcome) (
            increase(kalends_scheduling_messages_total{job="kalends", direction="local", outcome=~"invalid|noCalendar|overQuota|tooLarge"}[1h])
          ) > 0
        labels: {severity: warning}
        annotations:
          summary: Invitations between users here have failed.
          description: "In the last hour, messages have ended as {{ $labels.outcome }}."
          runbook_url: docs/runbook.md#kalendsinvitationsnotapplied

      - alert: KalendsMailDelayed
        expr: max by (namespace) (kalends_mail_age_seconds{job="kalends"}) > 1800
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Invitations wait for the mail relay.
          description: "The oldest mail has waited {{ $value | humanizeDuration }}."
          runbook_url: docs/runbook.md#kalendsmaildelayed

      # A few refusals are mistyped addresses.
      - alert: KalendsMailFailing
        expr: |
          sum by (namespace) (increase(kalends_scheduling_messages_total{job="kalends", direction="outbound", outcome=~"relayRefused|expired|noRoute|invalid|tooLarge"}[1h]))
            / sum by (namespace) (increase(kalends_scheduling_messages_total{job="kalends", direction="outbound", outcome=~"relayed|relayRefused|expired|noRoute|invalid|tooLarge"}[1h])) > 0.25
          and sum by (namespace) (increase(kalends_scheduling_messages_total{job="kalends", direction="outbound", outcome=~"relayRefused|expired|noRoute|invalid|tooLarge"}[1h])) >= 5
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Invitations by mail are being lost.
          description: "{{ $value | humanizePercentage }} of the mails of the last hour have failed for good."
          runbook_url: docs/runbook.md#kalendsmailfailing

      # Lateness is measured only when a reminder fires, so the objective cannot see that none does.
      - alert: KalendsRemindersOverdue
        expr: max by (namespace) (kalends_alerts_backlog_age_seconds{job="kalends"}) > 60
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: Reminders are due and not firing.
          description: "The oldest has been due for {{ $value | humanizeDuration }}."
          runbook_url: docs/runbook.md#kalendsremindersoverdue

      # The drops follow a long outage, and so often precede the first scrape of the new process. No increase shows
      # those.
      - alert: KalendsRemindersDropped
        expr: |
          group by (namespace) (
            increase(kalends_alerts_dropped_total{job="kalends", reason="too_late"}[15m]) > 0
            or (
              kalends_alerts_dropped_total{job="kalends", reason="too_late"} > 0
              unless last_over_time(kalends_alerts_dropped_total{job="kalends", reason="too_late"}[1h] offset 15m)
            )
          )
        labels: {severity: warning}
        annotations:
          summary: Reminders were dropped as too late.
          description: "Some were older than the catch-up window when alert-service got to them."
          runbook_url: docs/runbook.md#kalendsremindersdropped

      # Such an event is tried again every ten minutes.
      - alert: KalendsRemindersSetAside
        expr: sum by (namespace) (increase(kalends_alerts_set_aside_total{job="kalends"}[15m])) > 0
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: An event's reminders cannot be worked out.
          description: "Events have been set aside again and again for half an hour."
          runbook_url: docs/runbook.md#kalendsreminderssetaside

      # noRoute is left out, as that is every mail of a site that has chosen to have no relay.
      - alert: KalendsReminderMailFailing
        expr: |
          sum by (namespace) (increase(kalends_alerts_mails_total{job="kalends", outcome!~"relayed|noRoute"}[15m])) >= 5
          and sum by (namespace) (increase(kalends_alerts_mails_total{job="kalends", outcome!~"relayed|noRoute"}[15m]))
            > sum by (namespace) (increase(kalends_alerts_mails_total{job="kalends", outcome="relayed"}[15m]))
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Reminders by mail are not going out.
          description: "Most tries to hand a reminder to the relay have failed in the last 15 minutes."
          runbook_url: docs/runbook.md#kalendsremindermailfailing

      - alert: KalendsWebPushDelayed
        expr: max by (namespace) (kalends_web_push_age_seconds{job="kalends"}) > 120
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: Web Push is falling behind.
          description: "A push to a working endpoint has waited {{ $value | humanizeDuration }}."
          runbook_url: docs/runbook.md#kalendswebpushdelayed

      - alert: KalendsWebPushFailing
        expr: |
          sum by (namespace) (increase(kalends_web_push_attempts_total{job="kalends", outcome=~"rejected|throttled|failed|unreachable"}[30m])) >= 10
          and sum by (namespace) (increase(kalends_web_push_attempts_total{job="kalends", outcome=~"rejected|throttled|failed|unreachable"}[30m]))
            > sum by (namespace) (increase(kalends_web_push_attempts_total{job="kalends", outcome="delivered"}[30m]))
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Push services are not taking pushes.
          description: "Most tries have failed in the last half hour."
          runbook_url: docs/runbook.md#kalendswebpushfailing
