rule_files:
  - ../rules/delivery.yml
evaluation_interval: 1m

tests:
  - name: an account is full, beside messages that are applied and bad mail from outside
    interval: 1m
    input_series:
      - series: 'kalends_scheduling_messages_total{job="kalends", app="scheduling-service", direction="local", outcome="overQuota"}'
        values: 0x5 1x10
      - series: 'kalends_scheduling_messages_total{job="kalends", app="scheduling-service", direction="local", outcome="applied"}'
        values: 0+9x15
      - series: 'kalends_scheduling_messages_total{job="kalends", app="scheduling-service", direction="inbound", outcome="invalid"}'
        values: 0+9x15
    alert_rule_test:
      - {eval_time: 4m, alertname: KalendsInvitationsNotApplied, exp_alerts: []}
      - eval_time: 8m
        alertname: KalendsInvitationsNotApplied
        exp_alerts:
          - exp_labels: {severity: warning, outcome: overQuota}
            exp_annotations:
              summary: Invitations between users here have failed.
              description: "In the last hour, messages have ended as overQuota."
              runbook_url: docs/runbook.md#kalendsinvitationsnotapplied

  - name: a mail is not taken
    interval: 1m
    input_series:
      - series: 'kalends_mail_age_seconds{job="kalends", app="scheduling-service", instance="a"}'
        values: 0+60x45
      - series: 'kalends_mail_age_seconds{job="kalends", app="scheduling-service", instance="b"}'
        values: 0+60x45
    alert_rule_test:
      - {eval_time: 25m, alertname: KalendsMailDelayed, exp_alerts: []}
      - eval_time: 40m
        alertname: KalendsMailDelayed
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Invitations wait for the mail relay.
              description: "The oldest mail has waited 40m 0s."
              runbook_url: docs/runbook.md#kalendsmaildelayed

  - name: the relay refuses half
    interval: 1m
    input_series:
      - series: 'kalends_scheduling_messages_total{job="kalends", app="scheduling-service", direction="outbound", outcome="relayed"}'
        values: 0+2x20
      - series: 'kalends_scheduling_messages_total{job="kalends", app="scheduling-service", direction="outbound", outcome="relayRefused"}'
        values: 0+2x20
    alert_rule_test:
      - eval_time: 15m
        alertname: KalendsMailFailing
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Invitations by mail are being lost.
              description: "50% of the mails of the last hour have failed for good."
              runbook_url: docs/runbook.md#kalendsmailfailing

  - name: the relay refuses a few
    interval: 1m
    input_series:
      - series: 'kalends_scheduling_messages_total{job="kalends", app="scheduling-service", direction="outbound", outcome="relayed"}'
        values: 0+50x20
      - series: 'kalends_scheduling_messages_total{job="kalends", app="scheduling-service", direction="outbound", outcome="relayRefused"}'
        values: 0+1x20
    alert_rule_test:
      - {eval_time: 15m, alertname: KalendsMailFailing, exp_alerts: []}

  - name: a burst that is worked off, and then a standstill
    interval: 1m
    input_series:
      - series: 'kalends_alerts_backlog_age_seconds{job="kalends", app="alert-service", instance="a"}'
        values: 0 40 40 40 40 0+60x10
      - series: 'kalends_alerts_backlog_age_seconds{job="kalends", app="alert-service", instance="b"}'
        values: 0 40 40 40 40 0+60x10
    alert_rule_test:
      - {eval_time: 4m, alertname: KalendsRemindersOverdue, exp_alerts: []}
      - eval_time: 10m
        alertname: KalendsRemindersOverdue
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Reminders are due and not firing.
              description: "The oldest has been due for 5m 0s."
              runbook_url: docs/runbook.md#kalendsremindersoverdue

  - name: reminders are dropped as too late
    interval: 1m
    input_series:
      - series: 'kalends_alerts_dropped_total{job="kalends", app="alert-service", reason="too_late"}'
        values: 0x20 4x30
      - series: 'kalends_alerts_dropped_total{job="kalends", app="alert-service", reason="rate_limit"}'
        values: 0+5x50
    alert_rule_test:
      - {eval_time: 19m, alertname: KalendsRemindersDropped, exp_alerts: []}
      - eval_time: 25m
        alertname: KalendsRemindersDropped
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Reminders were dropped as too late.
              description: "Some were older than the catch-up window when alert-service got to them."
              runbook_url: docs/runbook.md#kalendsremindersdropped
      - {eval_time: 45m, alertname: KalendsRemindersDropped, exp_alerts: []}

  - name: they were dropped before the first scrape
    interval: 1m
    input_series:
      - series: 'kalends_alerts_dropped_total{job="kalends", app="alert-service", reason="too_late"}'
        values: _x20 4x30
    alert_rule_test:
      - eval_time: 25m
        alertname: KalendsRemindersDropped
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Reminders were dropped as too late.
              description: "Some were older than the catch-up window when alert-service got to them."
              runbook_url: docs/runbook.md#kalendsremindersdropped
      - {eval_time: 45m, alertname: KalendsRemindersDropped, exp_alerts: []}

  - name: an event is set aside once, and later again and again
    interval: 1m
    input_series:
      - series: 'kalends_alerts_set_aside_total{job="kalends", app="alert-service"}'
        values: 0 1x39 2x9 3x9 4x9 5x9
    alert_rule_test:
      - {eval_time: 35m, alertname: KalendsRemindersSetAside, exp_alerts: []}
      - eval_time: 75m
        alertname: KalendsRemindersSetAside
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: An event's reminders cannot be worked out.
              description: "Events have been set aside again and again for half an hour."
              runbook_url: docs/runbook.md#kalendsreminderssetaside

  - name: the relay takes no reminder
    interval: 1m
    input_series:
      - series: 'kalends_alerts_mails_total{job="kalends", app="alert-service", outcome="relayed"}'
        values: 0+0x20
      - series: 'kalends_alerts_mails_total{job="kalends", app="alert-service", outcome="relayUnavailable"}'
        values: 0+3x20
      - series: 'kalends_alerts_mails_total{job="kalends", app="alert-service", outcome="noRoute"}'
        values: 0+0x20
    alert_rule_test:
      - eval_time: 15m
        alertname: KalendsReminderMailFailing
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Reminders by mail are not going out.
              description: "Most tries to hand a reminder to the relay have failed in the last 15 minutes."
              runbook_url: docs/runbook.md#kalendsremindermailfailing

  - name: the relay takes most reminders
    interval: 1m
    input_series:
      - series: 'kalends_alerts_mails_total{job="kalends", app="alert-service", outcome="relayed"}'
        values: 0+20x20
      - series: 'kalends_alerts_mails_total{job="kalends", app="alert-service", outcome="relayUnavailable"}'
        values: 0+1x20
      - series: 'kalends_alerts_mails_total{job="kalends", app="alert-service", outcome="noRoute"}'
        values: 0+0x20
    alert_rule_test:
      - {eval_time: 15m, alertname: KalendsReminderMailFailing, exp_alerts: []}

  - name: there is no relay
    interval: 1m
    input_series:
      - series: 'kalends_alerts_mails_total{job="kalends", app="alert-service", outcome="relayed"}'
        values: 0+0x20
      - series: 'kalends_alerts_mails_total{job="kalends", app="alert-service", outcome="relayUnavailable"}'
        values: 0+0x20
      - series: 'kalends_alerts_mails_total{job="kalends", app="alert-service", outcome="noRoute"}'
        values: 0+5x20
    alert_rule_test:
      - {eval_time: 15m, alertname: KalendsReminderMailFailing, exp_alerts: []}

  - name: pushes wait
    interval: 1m
    input_series:
      - series: 'kalends_web_push_age_seconds{job="kalends", app="alert-service"}'
        values: 0+60x10
    alert_rule_test:
      - {eval_time: 5m, alertname: KalendsWebPushDelayed, exp_alerts: []}
      - eval_time: 9m
        alertname: KalendsWebPushDelayed
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Web Push is falling behind.
              description: "A push to a working endpoint has waited 9m 0s."
              runbook_url: docs/runbook.md#kalendswebpushdelayed

  - name: no push service can be reached
    interval: 1m
    input_series:
      - series: 'kalends_web_push_attempts_total{job="kalends", app="alert-service", outcome="delivered"}'
        values: 0+0x30
      - series: 'kalends_web_push_attempts_total{job="kalends", app="alert-service", outcome="unreachable"}'
        values: 0+5x30
    alert_rule_test:
      - eval_time: 25m
        alertname: KalendsWebPushFailing
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Push services are not taking pushes.
              description: "Most tries have failed in the last half hour."
              runbook_url: docs/runbook.md#kalendswebpushfailing

  - name: one endpoint cannot be reached
    interval: 1m
    input_series:
      - series: 'kalends_web_push_attempts_total{job="kalends", app="alert-service", outcome="delivered"}'
        values: 0+30x30
      - series: 'kalends_web_push_attempts_total{job="kalends", app="alert-service", outcome="unreachable"}'
        values: 0+1x30
    alert_rule_test:
      - {eval_time: 25m, alertname: KalendsWebPushFailing, exp_alerts: []}
