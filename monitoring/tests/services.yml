rule_files:
  - ../rules/services.yml
evaluation_interval: 1m

tests:
  - name: no targets
    interval: 1m
    input_series:
      - series: 'up{job="other"}'
        values: 1x10
    alert_rule_test:
      - {eval_time: 3m, alertname: KalendsAbsent, exp_alerts: []}
      - eval_time: 6m
        alertname: KalendsAbsent
        exp_alerts:
          - exp_labels: {severity: critical, job: kalends}
            exp_annotations:
              summary: Prometheus finds no Kalends at all.
              description: "There is no target with the job kalends, so no other alert can fire."
              runbook_url: docs/runbook.md#kalendsabsent

  - name: one service has no target, one is down, and one has lost a replica
    interval: 1m
    input_series:
      - series: 'up{job="kalends", app="api-gateway", instance="a"}'
        values: 1x20
      - series: 'up{job="kalends", app="calendar-service", instance="a"}'
        values: 1x20
      - series: 'up{job="kalends", app="event-service", instance="a"}'
        values: 1x20
      - series: 'up{job="kalends", app="availability-service", instance="a"}'
        values: 1x20
      - series: 'up{job="kalends", app="event-service", instance="b"}'
        values: 0x20
      - series: 'up{job="kalends", app="scheduling-service", instance="a"}'
        values: 0x20
    alert_rule_test:
      - {eval_time: 1m, alertname: KalendsServiceDown, exp_alerts: []}
      - eval_time: 5m
        alertname: KalendsServiceDown
        exp_alerts:
          - exp_labels: {severity: critical, app: scheduling-service}
            exp_annotations:
              summary: A service has no replica that answers.
              description: "No replica of scheduling-service can be scraped."
              runbook_url: docs/runbook.md#kalendsservicedown
          - exp_labels: {severity: critical, app: alert-service}
            exp_annotations:
              summary: A service has no replica that answers.
              description: "No replica of alert-service can be scraped."
              runbook_url: docs/runbook.md#kalendsservicedown
      - {eval_time: 5m, alertname: KalendsReplicaDown, exp_alerts: []}
      - eval_time: 12m
        alertname: KalendsReplicaDown
        exp_alerts:
          - exp_labels: {severity: warning, job: kalends, app: event-service, instance: b}
            exp_annotations:
              summary: A replica does not answer.
              description: "b of event-service cannot be scraped. Other replicas can."
              runbook_url: docs/runbook.md#kalendsreplicadown
      - {eval_time: 12m, alertname: KalendsAbsent, exp_alerts: []}

  - name: a restart of a minute
    interval: 1m
    input_series:
      - series: 'up{job="kalends", app="api-gateway"}'
        values: 1x3 0 1x10
      - series: 'up{job="kalends", app="calendar-service"}'
        values: 1x3 0 1x10
      - series: 'up{job="kalends", app="event-service"}'
        values: 1x3 0 1x10
      - series: 'up{job="kalends", app="availability-service"}'
        values: 1x3 0 1x10
      - series: 'up{job="kalends", app="scheduling-service"}'
        values: 1x3 0 1x10
      - series: 'up{job="kalends", app="alert-service"}'
        values: 1x3 0 1x10
      - series: 'up{job="kalends", app="caldav-service"}'
        values: 1x3 0 1x10
    alert_rule_test:
      - {eval_time: 4m, alertname: KalendsServiceDown, exp_alerts: []}
      - {eval_time: 7m, alertname: KalendsServiceDown, exp_alerts: []}

  - name: caldav-service has no target at first, then has one, and then loses it for good
    interval: 1m
    input_series:
      - series: 'up{job="kalends", app="api-gateway"}'
        values: 1x1500
      - series: 'up{job="kalends", app="calendar-service"}'
        values: 1x1500
      - series: 'up{job="kalends", app="event-service"}'
        values: 1x1500
      - series: 'up{job="kalends", app="availability-service"}'
        values: 1x1500
      - series: 'up{job="kalends", app="scheduling-service"}'
        values: 1x1500
      - series: 'up{job="kalends", app="alert-service"}'
        values: 1x1500
      - series: 'up{job="kalends", app="caldav-service"}'
        values: _x10 1x10 stale
    alert_rule_test:
      - {eval_time: 8m, alertname: KalendsServiceDown, exp_alerts: []}
      - {eval_time: 18m, alertname: KalendsServiceDown, exp_alerts: []}
      - eval_time: 25m
        alertname: KalendsServiceDown
        exp_alerts:
          - exp_labels: {severity: critical, app: caldav-service}
            exp_annotations:
              summary: A service has no replica that answers.
              description: "No replica of caldav-service can be scraped."
              runbook_url: docs/runbook.md#kalendsservicedown
      - {eval_time: 24h30m, alertname: KalendsServiceDown, exp_alerts: []}

  - name: three restarts, and one
    interval: 1m
    input_series:
      - series: 'process_start_time_seconds{job="kalends", app="event-service", instance="a"}'
        values: 1x3 2x3 3x3 4x20
      - series: 'process_start_time_seconds{job="kalends", app="event-service", instance="b"}'
        values: 1x3 2x30
    alert_rule_test:
      - {eval_time: 9m, alertname: KalendsReplicaRestarting, exp_alerts: []}
      - eval_time: 15m
        alertname: KalendsReplicaRestarting
        exp_alerts:
          - exp_labels: {severity: warning, job: kalends, app: event-service, instance: a}
            exp_annotations:
              summary: A replica keeps restarting.
              description: "a of event-service has started 3 times in half an hour."
              runbook_url: docs/runbook.md#kalendsreplicarestarting

  - name: one replica loses the database, and another misses one reading
    interval: 1m
    input_series:
      - series: 'kalends_outbox_pending{job="kalends", app="event-service", instance="a"}'
        values: 0x2 NaN NaN NaN NaN NaN NaN
      - series: 'kalends_outbox_pending{job="kalends", app="event-service", instance="b"}'
        values: 0x8
      - series: 'kalends_outbox_pending{job="kalends", app="calendar-service"}'
        values: 0x5 NaN 7x2
    alert_rule_test:
      - {eval_time: 4m, alertname: KalendsDatabaseUnreachable, exp_alerts: []}
      - eval_time: 6m
        alertname: KalendsDatabaseUnreachable
        exp_alerts:
          - exp_labels: {severity: critical, app: event-service}
            exp_annotations:
              summary: A service gets no answer from PostgreSQL.
              description: "Replicas of event-service that cannot read from the database: 1."
              runbook_url: docs/runbook.md#kalendsdatabaseunreachable

  - name: one pool stays busy, and one is full for a moment
    interval: 1m
    input_series:
      - series: 'hikaricp_connections_active{job="kalends", app="event-service", instance="a"}'
        values: 0 16x20
      - series: 'hikaricp_connections_active{job="kalends", app="event-service", instance="b"}'
        values: 3x11 20 3x10
      - series: 'hikaricp_connections_max{job="kalends", app="event-service", instance="a"}'
        values: 20x20
      - series: 'hikaricp_connections_max{job="kalends", app="event-service", instance="b"}'
        values: 20x20
    alert_rule_test:
      - {eval_time: 8m, alertname: KalendsDatabasePoolExhausted, exp_alerts: []}
      - eval_time: 12m
        alertname: KalendsDatabasePoolExhausted
        exp_alerts:
          - exp_labels: {severity: warning, job: kalends, app: event-service, instance: a}
            exp_annotations:
              summary: Calls wait for database connections.
              description: "a of event-service has had hardly a connection to spare for ten minutes."
              runbook_url: docs/runbook.md#kalendsdatabasepoolexhausted

  - name: one heap is 95% live data, and one half
    interval: 1m
    input_series:
      - series: 'jvm_gc_live_data_size_bytes{job="kalends", app="event-service", instance="a"}'
        values: 95x20
      - series: 'jvm_gc_live_data_size_bytes{job="kalends", app="event-service", instance="b"}'
        values: 50x20
      - series: 'jvm_gc_max_data_size_bytes{job="kalends", app="event-service", instance="a"}'
        values: 100x20
      - series: 'jvm_gc_max_data_size_bytes{job="kalends", app="event-service", instance="b"}'
        values: 100x20
    alert_rule_test:
      - {eval_time: 5m, alertname: KalendsHeapNearlyFull, exp_alerts: []}
      - eval_time: 12m
        alertname: KalendsHeapNearlyFull
        exp_alerts:
          - exp_labels: {severity: warning, job: kalends, app: event-service, instance: a}
            exp_annotations:
              summary: A replica is short of heap.
              description: "Live data fills 95% of the old generation in a of event-service."
              runbook_url: docs/runbook.md#kalendsheapnearlyfull

  - name: a rare method fails half the time, and a common one hardly ever
    interval: 1m
    input_series:
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", method="Task/copy", outcome="ok"}'
        values: 0+1x30
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", method="Task/copy", outcome="server_error"}'
        values: 0+1x30
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", method="Task/get", outcome="ok"}'
        values: 0+1000x30
      - series: 'kalends_jmap_responses_total{job="kalends", app="api-gateway", method="Task/get", outcome="server_error"}'
        values: 0+1x30
    alert_rule_test:
      - {eval_time: 8m, alertname: KalendsMethodFailing, exp_alerts: []}
      - eval_time: 25m
        alertname: KalendsMethodFailing
        exp_alerts:
          - exp_labels: {severity: warning, method: Task/copy}
            exp_annotations:
              summary: A JMAP method is failing.
              description: "50% of the calls of Task/copy end in a server error."
              runbook_url: docs/runbook.md#kalendsmethodfailing

  - name: one CalDAV operation fails half the time, one hardly ever, one is refused, and one is too rare to tell
    interval: 1m
    input_series:
      - series: 'kalends_caldav_requests_seconds_count{job="kalends", app="caldav-service", operation="put", outcome="ok"}'
        values: 0+1x30
      - series: 'kalends_caldav_requests_seconds_count{job="kalends", app="caldav-service", operation="put", outcome="failed"}'
        values: 0+1x30
      - series: 'kalends_caldav_requests_seconds_count{job="kalends", app="caldav-service", operation="propfind", outcome="ok"}'
        values: 0+1000x30
      - series: 'kalends_caldav_requests_seconds_count{job="kalends", app="caldav-service", operation="propfind", outcome="failed"}'
        values: 0+1x30
      - series: 'kalends_caldav_requests_seconds_count{job="kalends", app="caldav-service", operation="delete", outcome="refused"}'
        values: 0+9x30
      - series: 'kalends_caldav_requests_seconds_count{job="kalends", app="caldav-service", operation="delete", outcome="failed"}'
        values: 0x30
      - series: 'kalends_caldav_requests_seconds_count{job="kalends", app="caldav-service", operation="move", outcome="failed"}'
        values: 0+0.2x30
    alert_rule_test:
      - {eval_time: 8m, alertname: KalendsCalDavFailing, exp_alerts: []}
      - eval_time: 25m
        alertname: KalendsCalDavFailing
        exp_alerts:
          - exp_labels: {severity: warning, operation: put}
            exp_annotations:
              summary: A CalDAV operation is failing.
              description: "50% of the CalDAV requests for put end in a server error."
              runbook_url: docs/runbook.md#kalendscaldavfailing

  - name: one route gives 503, and another 404
    interval: 1m
    input_series:
      - series: 'http_server_requests_seconds_count{job="kalends", app="api-gateway", uri="/a", status="200"}'
        values: 0+3x30
      - series: 'http_server_requests_seconds_count{job="kalends", app="api-gateway", uri="/a", status="503"}'
        values: 0+1x30
      - series: 'http_server_requests_seconds_count{job="kalends", app="api-gateway", uri="/b", status="404"}'
        values: 0+9x30
    alert_rule_test:
      - {eval_time: 8m, alertname: KalendsRouteFailing, exp_alerts: []}
      - eval_time: 25m
        alertname: KalendsRouteFailing
        exp_alerts:
          - exp_labels: {severity: warning, uri: /a}
            exp_annotations:
              summary: The gateway answers a route with 5xx.
              description: "25% of the requests for /a get a status of 500 or more."
              runbook_url: docs/runbook.md#kalendsroutefailing

  - name: a shared limit refuses, and so does one user's own
    interval: 1m
    input_series:
      - series: 'kalends_limit_refusals_total{job="kalends", app="api-gateway", limit="maxStreamsTotal"}'
        values: 0+5x20
      - series: 'kalends_limit_refusals_total{job="kalends", app="api-gateway", limit="maxStreams"}'
        values: 0+500x20
    alert_rule_test:
      - {eval_time: 5m, alertname: KalendsSharedLimitReached, exp_alerts: []}
      - eval_time: 15m
        alertname: KalendsSharedLimitReached
        exp_alerts:
          - exp_labels: {severity: warning, app: api-gateway, limit: maxStreamsTotal}
            exp_annotations:
              summary: A limit that all users share is refusing them.
              description: "maxStreamsTotal has been refusing requests in api-gateway for ten minutes."
              runbook_url: docs/runbook.md#kalendssharedlimitreached
