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
