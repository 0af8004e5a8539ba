# Generated from monitoring/rules by deploy/generate-rules. Do not edit.
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: kalends-delivery
  labels:
    app.kubernetes.io/part-of: kalends
spec:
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
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: kalends-messaging
  labels:
    app.kubernetes.io/part-of: kalends
spec:
  # Messages between the services. A store's gauges are the same on all its replicas, hence max and not sum.
  groups:
    - name: kalends-messaging
      rules:
        # A gauge that cannot be read is NaN, the only value that differs from itself.
        - alert: KalendsKafkaUnreachable
          expr: |
            count by (namespace, app) (
              group by (namespace, app, instance) (kalends_consumer_lag_messages{job="kalends"} != kalends_consumer_lag_messages{job="kalends"})
            )
          for: 5m
          labels: {severity: critical}
          annotations:
            summary: A service gets no answer from Kafka.
            description: "Replicas of {{ $labels.app }} that cannot read from Kafka: {{ $value }}."
            runbook_url: docs/runbook.md#kalendskafkaunreachable

        - alert: KalendsOutboxStuck
          expr: max by (namespace, app) (kalends_outbox_age_seconds{job="kalends"}) > 120
          for: 3m
          labels: {severity: critical}
          annotations:
            summary: Messages are not getting into Kafka.
            description: "The oldest message in the outbox of {{ $labels.app }} has waited {{ $value | humanizeDuration }}."
            runbook_url: docs/runbook.md#kalendsoutboxstuck

        - alert: KalendsConsumerBehind
          expr: max by (namespace, app, topic) (kalends_consumer_lag_seconds{job="kalends"}) > 120
          for: 5m
          labels: {severity: critical}
          annotations:
            summary: Messages wait in Kafka.
            description: "{{ $labels.app }} is {{ $value | humanizeDuration }} behind on {{ $labels.topic }}."
            runbook_url: docs/runbook.md#kalendsconsumerbehind

        - alert: KalendsDeadLetters
          expr: max by (namespace, app) (kalends_dead_letters_pending{job="kalends"}) > 0
          for: 5m
          labels: {severity: warning}
          annotations:
            summary: Messages could not be processed.
            description: "Dead letters that wait in {{ $labels.app }}: {{ $value }}."
            runbook_url: docs/runbook.md#kalendsdeadletters

        - alert: KalendsPushMessagesSkipped
          expr: sum by (namespace) (increase(kalends_consumer_skipped_total{job="kalends"}[15m])) > 0
          labels: {severity: warning}
          annotations:
            summary: A gateway has passed over messages.
            description: "State changes or reminders did not reach open streams."
            runbook_url: docs/runbook.md#kalendspushmessagesskipped

        - alert: KalendsHandOversPending
          expr: max by (namespace) (kalends_handovers_pending{job="kalends"}) > 0
          for: 10m
          labels: {severity: critical}
          annotations:
            summary: Changes to sharing may not be enforced.
            description: "Changes that event-service has not acknowledged: {{ $value }}."
            runbook_url: docs/runbook.md#kalendshandoverspending
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: kalends-services
  labels:
    app.kubernetes.io/part-of: kalends
spec:
  # The processes, and what they depend on.
  groups:
    - name: kalends-services
      rules:
        # A service without any target, as when it is scaled to zero, has no series in "up". It gets a 0 here.
        # A deployment may do without caldav-service, so that one is missed only for a day after its last target.
        - record: app:kalends_replicas_up:sum
          expr: |
            sum by (namespace, app) (up{job="kalends"})
            or label_replace(0 * group by (namespace) (up{job="kalends"}), "app", "api-gateway", "", "")
            or label_replace(0 * group by (namespace) (up{job="kalends"}), "app", "calendar-service", "", "")
            or label_replace(0 * group by (namespace) (up{job="kalends"}), "app", "event-service", "", "")
            or label_replace(0 * group by (namespace) (up{job="kalends"}), "app", "availability-service", "", "")
            or label_replace(0 * group by (namespace) (up{job="kalends"}), "app", "scheduling-service", "", "")
            or label_replace(0 * group by (namespace) (up{job="kalends"}), "app", "alert-service", "", "")
            or 0 * group by (namespace, app) (last_over_time(up{job="kalends", app="caldav-service"}[1d]))

        - alert: KalendsAbsent
          expr: absent(up{job="kalends"})
          for: 5m
          labels: {severity: critical}
          annotations:
            summary: Prometheus finds no Kalends at all.
            description: "There is no target with the job kalends, so no other alert can fire."
            runbook_url: docs/runbook.md#kalendsabsent

        - alert: KalendsServiceDown
          expr: app:kalends_replicas_up:sum == 0
          for: 2m
          labels: {severity: critical}
          annotations:
            summary: A service has no replica that answers.
            description: "No replica of {{ $labels.app }} can be scraped."
            runbook_url: docs/runbook.md#kalendsservicedown

        - alert: KalendsReplicaDown
          expr: up{job="kalends"} == 0 and on (namespace, app) app:kalends_replicas_up:sum > 0
          for: 10m
          labels: {severity: warning}
          annotations:
            summary: A replica does not answer.
            description: "{{ $labels.instance }} of {{ $labels.app }} cannot be scraped. Other replicas can."
            runbook_url: docs/runbook.md#kalendsreplicadown

        - alert: KalendsReplicaRestarting
          expr: changes(process_start_time_seconds{job="kalends"}[30m]) >= 3
          labels: {severity: warning}
          annotations:
            summary: A replica keeps restarting.
            description: "{{ $labels.instance }} of {{ $labels.app }} has started {{ $value }} times in half an hour."
            runbook_url: docs/runbook.md#kalendsreplicarestarting

        # A gauge that cannot be read is NaN, the only value that differs from itself.
        - alert: KalendsDatabaseUnreachable
          expr: count by (namespace, app) (kalends_outbox_pending{job="kalends"} != kalends_outbox_pending{job="kalends"})
          for: 2m
          labels: {severity: critical}
          annotations:
            summary: A service gets no answer from PostgreSQL.
            description: "Replicas of {{ $labels.app }} that cannot read from the database: {{ $value }}."
            runbook_url: docs/runbook.md#kalendsdatabaseunreachable

        # Users' calls share four fifths of the pool, and queue before they reach it, so the pool's own queue stays
        # empty.
        - alert: KalendsDatabasePoolExhausted
          expr: min_over_time(hikaricp_connections_active{job="kalends"}[5m]) / hikaricp_connections_max{job="kalends"} >= 0.75
          for: 5m
          labels: {severity: warning}
          annotations:
            summary: Calls wait for database connections.
            description: "{{ $labels.instance }} of {{ $labels.app }} has had hardly a connection to spare for ten minutes."
            runbook_url: docs/runbook.md#kalendsdatabasepoolexhausted

        - alert: KalendsHeapNearlyFull
          expr: jvm_gc_live_data_size_bytes{job="kalends"} / (jvm_gc_max_data_size_bytes{job="kalends"} > 0) > 0.9
          for: 10m
          labels: {severity: warning}
          annotations:
            summary: A replica is short of heap.
            description: "Live data fills {{ $value | humanizePercentage }} of the old generation in {{ $labels.instance }} of {{ $labels.app }}."
            runbook_url: docs/runbook.md#kalendsheapnearlyfull

        # A method that is seldom called can fail every time without showing in the availability objective.
        - alert: KalendsMethodFailing
          expr: |
            sum by (namespace, method) (rate(kalends_jmap_responses_total{job="kalends", outcome="server_error"}[10m]))
              / sum by (namespace, method) (rate(kalends_jmap_responses_total{job="kalends"}[10m])) > 0.1
            and sum by (namespace, method) (increase(kalends_jmap_responses_total{job="kalends", outcome="server_error"}[10m])) >= 5
          for: 10m
          labels: {severity: warning}
          annotations:
            summary: A JMAP method is failing.
            description: "{{ $value | humanizePercentage }} of the calls of {{ $labels.method }} end in a server error."
            runbook_url: docs/runbook.md#kalendsmethodfailing

        # No objective covers CalDAV. By operation, since clients' polling would hide writes that all fail.
        - alert: KalendsCalDavFailing
          expr: |
            sum by (namespace, operation) (rate(kalends_caldav_requests_seconds_count{job="kalends", outcome="failed"}[10m]))
              / sum by (namespace, operation) (rate(kalends_caldav_requests_seconds_count{job="kalends"}[10m])) > 0.1
            and sum by (namespace, operation) (increase(kalends_caldav_requests_seconds_count{job="kalends", outcome="failed"}[10m])) >= 5
          for: 10m
          labels: {severity: warning}
          annotations:
            summary: A CalDAV operation is failing.
            description: "{{ $value | humanizePercentage }} of the CalDAV requests for {{ $labels.operation }} end in a server error."
            runbook_url: docs/runbook.md#kalendscaldavfailing

        - alert: KalendsRouteFailing
          expr: |
            sum by (namespace, uri) (rate(http_server_requests_seconds_count{job="kalends", app="api-gateway", status=~"5.."}[10m]))
              / sum by (namespace, uri) (rate(http_server_requests_seconds_count{job="kalends", app="api-gateway"}[10m])) > 0.1
            and sum by (namespace, uri) (increase(http_server_requests_seconds_count{job="kalends", app="api-gateway", status=~"5.."}[10m])) >= 5
          for: 10m
          labels: {severity: warning}
          annotations:
            summary: The gateway answers a route with 5xx.
            description: "{{ $value | humanizePercentage }} of the requests for {{ $labels.uri }} get a status of 500 or more."
            runbook_url: docs/runbook.md#kalendsroutefailing

        - alert: KalendsSharedLimitReached
          expr: |
            sum by (namespace, app, limit) (
              rate(kalends_limit_refusals_total{job="kalends", limit=~".*Total|maxConcurrentRsvp|maxConcurrentExport|maxSizeExports|maxSizeInMemory|maxSlowClients"}[5m])
            ) > 0
          for: 10m
          labels: {severity: warning}
          annotations:
            summary: A limit that all users share is refusing them.
            description: "{{ $labels.limit }} has been refusing requests in {{ $labels.app }} for ten minutes."
            runbook_url: docs/runbook.md#kalendssharedlimitreached
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: kalends-slo
  labels:
    app.kubernetes.io/part-of: kalends
spec:
  # Each objective is a stream of events, some of them bad. A burn of 1 spends the error budget in exactly 30 days.
  # Every rule keeps the label namespace, where there is one, so that deployments can share a Prometheus.
  groups:
    - name: kalends-slo
      rules:
        # Availability: 99.9% of method calls end without a server error. A request whose credentials could not be
        # checked makes no call, and counts as one that failed.
        - record: slo:kalends_events:rate5m
          labels: {slo: availability}
          expr: |
            sum by (namespace) (rate(kalends_jmap_responses_total{job="kalends"}[5m]))
            + sum by (namespace) (rate(kalends_sign_ins_total{job="kalends", realm="user", outcome="unavailable"}[5m]))
        - record: slo:kalends_bad_events:rate5m
          labels: {slo: availability}
          expr: |
            sum by (namespace) (rate(kalends_jmap_responses_total{job="kalends", outcome="server_error"}[5m]))
            + sum by (namespace) (rate(kalends_sign_ins_total{job="kalends", realm="user", outcome="unavailable"}[5m]))
        - record: slo:kalends_objective:ratio
          labels: {slo: availability}
          expr: 0.999 * group by (namespace) (up{job="kalends"})

        # Latency: 99% of method calls take at most a second.
        - record: slo:kalends_events:rate5m
          labels: {slo: latency}
          expr: sum by (namespace) (rate(kalends_jmap_latency_seconds_bucket{job="kalends", le="+Inf"}[5m]))
        - record: slo:kalends_bad_events:rate5m
          labels: {slo: latency}
          expr: |
            clamp_min(
              sum by (namespace) (rate(kalends_jmap_latency_seconds_bucket{job="kalends", le="+Inf"}[5m]))
              - sum by (namespace) (rate(kalends_jmap_latency_seconds_bucket{job="kalends", le="1.0"}[5m])),
            0)
        - record: slo:kalends_objective:ratio
          labels: {slo: latency}
          expr: 0.99 * group by (namespace) (up{job="kalends"})

        # Reminders: 99.9% fire within a minute of their time. One that was dropped as too late has missed that too.
        - record: slo:kalends_events:rate5m
          labels: {slo: reminders}
          expr: |
            sum by (namespace) (rate(kalends_alerts_lateness_seconds_bucket{job="kalends", le="+Inf"}[5m]))
            + sum by (namespace) (rate(kalends_alerts_dropped_total{job="kalends", reason="too_late"}[5m]))
        - record: slo:kalends_bad_events:rate5m
          labels: {slo: reminders}
          expr: |
            clamp_min(
              sum by (namespace) (rate(kalends_alerts_lateness_seconds_bucket{job="kalends", le="+Inf"}[5m]))
              - sum by (namespace) (rate(kalends_alerts_lateness_seconds_bucket{job="kalends", le="60.0"}[5m])),
            0)
            + sum by (namespace) (rate(kalends_alerts_dropped_total{job="kalends", reason="too_late"}[5m]))
        - record: slo:kalends_objective:ratio
          labels: {slo: reminders}
          expr: 0.999 * group by (namespace) (up{job="kalends"})

        # The bad events that the objective allows. The floor makes the burn 0, not NaN, while nothing happens.
        - record: slo:kalends_allowed_events:rate5m
          expr: clamp_min(slo:kalends_events:rate5m * (1 - slo:kalends_objective:ratio), 1e-12)

        # Sums of events rather than averages of ratios, so that a quiet night weighs less than a busy morning.
        - record: slo:kalends_burn:ratio_rate5m
          expr: slo:kalends_bad_events:rate5m / slo:kalends_allowed_events:rate5m
        - record: slo:kalends_burn:ratio_rate30m
          expr: sum_over_time(slo:kalends_bad_events:rate5m[30m]) / sum_over_time(slo:kalends_allowed_events:rate5m[30m])
        - record: slo:kalends_burn:ratio_rate1h
          expr: sum_over_time(slo:kalends_bad_events:rate5m[1h]) / sum_over_time(slo:kalends_allowed_events:rate5m[1h])
        - record: slo:kalends_burn:ratio_rate2h
          expr: sum_over_time(slo:kalends_bad_events:rate5m[2h]) / sum_over_time(slo:kalends_allowed_events:rate5m[2h])
        - record: slo:kalends_burn:ratio_rate6h
          expr: sum_over_time(slo:kalends_bad_events:rate5m[6h]) / sum_over_time(slo:kalends_allowed_events:rate5m[6h])
        - record: slo:kalends_burn:ratio_rate1d
          expr: sum_over_time(slo:kalends_bad_events:rate5m[1d]) / sum_over_time(slo:kalends_allowed_events:rate5m[1d])
        - record: slo:kalends_burn:ratio_rate3d
          expr: sum_over_time(slo:kalends_bad_events:rate5m[3d]) / sum_over_time(slo:kalends_allowed_events:rate5m[3d])
        - record: slo:kalends_burn:ratio_rate30d
          expr: sum_over_time(slo:kalends_bad_events:rate5m[30d]) / sum_over_time(slo:kalends_allowed_events:rate5m[30d])

        # A long window shows that it matters, and a short one that it has not stopped. It takes ten bad events, or a
        # single one would page a small site.
        - alert: KalendsErrorBudgetBurningFast
          expr: |
            (
              (slo:kalends_burn:ratio_rate1h > 14.4 and slo:kalends_burn:ratio_rate5m > 14.4)
              or (slo:kalends_burn:ratio_rate6h > 6 and slo:kalends_burn:ratio_rate30m > 6)
            )
            and sum_over_time(slo:kalends_bad_events:rate5m[6h:1m]) * 60 >= 10
          for: 2m
          labels: {severity: critical}
          annotations:
            summary: An objective is being missed fast.
            description: "The {{ $labels.slo }} objective is spending its error budget {{ $value | humanize }} times too fast."
            runbook_url: docs/runbook.md#kalendserrorbudgetburningfast

        - alert: KalendsErrorBudgetBurningSlowly
          expr: |
            (
              (slo:kalends_burn:ratio_rate1d > 3 and slo:kalends_burn:ratio_rate2h > 3)
              or (slo:kalends_burn:ratio_rate3d > 1 and slo:kalends_burn:ratio_rate6h > 1)
            )
            and sum_over_time(slo:kalends_bad_events:rate5m[3d:5m]) * 300 >= 10
          for: 1h
          labels: {severity: warning}
          annotations:
            summary: An objective will be missed at this rate.
            description: "The {{ $labels.slo }} objective is spending its error budget {{ $value | humanize }} times too fast."
            runbook_url: docs/runbook.md#kalendserrorbudgetburningslowly
